import { hasCode } from '@shared/base/errors'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import { runPowerDown, runPowerUp } from '../../../electron/procedures/sequence-run'
import { toggleSignal } from '../../../electron/procedures/wiring-check'
import {
  boardBench,
  BRIDGE_KINDS,
  poweredRig,
  profileWith,
  railsOf,
  rig,
  SEED,
  startBench,
} from '../../support/rig'

const REFUSED = { code: 'rail-order' }
const withManual = (bridge, ...rails) =>
  profileWith('serdes', bridge, ({ boards }) =>
    rails.forEach((rail) => (boards[0].signals[rail] = 'manual')),
  )

describe.each(BRIDGE_KINDS)('%s', (bridge) => {
  test('a caller that knows nothing of the order cannot break it', async () => {
    const { kit, board } = await rig({ bridge })
    await expect(kit.boards[0].setSignal('EN_1V8', 1)).rejects.toMatchObject(REFUSED)
    for (const rail of ['EN_3V3', 'EN_1V8']) await kit.boards[0].setSignal(rail, 1)
    await expect(kit.boards[0].setSignal('EN_3V3', 0)).rejects.toMatchObject(REFUSED)
    await expect(kit.boards[0].makeInput('EN_3V3')).rejects.toMatchObject({ code: 'not-an-input' })
    expect(railsOf(board)).toEqual([1, 1])
  })

  test('it asks the bridge, so it sees what another program did', async () => {
    const { kit, profile } = await poweredRig({ bridge })
    const { EN_3V3, EN_1V8 } = profile.boards[0].signals
    for (const { pin, inverted } of [EN_1V8, EN_3V3])
      await kit.boards[0].exclusively((driver) => driver.setPin(pin, Number(inverted)))
    await expect(kit.setSignal(0, 'EN_1V8', 1)).rejects.toMatchObject(REFUSED)
  })

  test('no order of checks, sequences and answers puts 1.8 V above 3.3 V', async () => {
    const action = fc.oneof(
      fc.record({ signal: fc.constantFrom('EN_3V3', 'EN_1V8'), level: fc.constantFrom(0, 1) }),
      fc.constantFrom('up', 'down', 'hand switches 3.3 V off'),
    )
    const actions = fc.array(action, { minLength: 6, maxLength: 12 })
    const manualRails = fc.subarray(['EN_3V3', 'EN_1V8'])
    const answers = fc.infiniteStream(fc.constantFrom(true, true, true, false))
    let timesOn = 0
    const keepsOrder = fc.asyncProperty(
      manualRails,
      actions,
      answers,
      async (manual, steps, replies) => {
        const profile = withManual(bridge, ...manual)
        const { kit, board, sequence } = await rig({ profile })
        let wasUnsafe = false
        board.watch(({ EN_3V3, EN_1V8 }) => (wasUnsafe ||= EN_1V8 > EN_3V3))
        const byHand = async (signal, level) =>
          replies.next().value && (board.setSignal(signal, level), true)
        const options = { kit, ask: ({ signal, level }) => byHand(signal, level) }
        const isHandSafe = () =>
          profile.boards[0].signals.EN_3V3 === 'manual' && !board.levels().EN_1V8
        for (const step of steps) {
          if (step === 'up') await runPowerUp(sequence, options)
          else if (step === 'down') await runPowerDown(sequence, options)
          else if (step.signal) {
            await toggleSignal(kit, { board: 0, ...step }, byHand).catch((error) =>
              expect(hasCode(error, 'rail-order', 'cancelled', 'no-pin')).toBe(true),
            )
          } else if (isHandSafe()) board.setSignal('EN_3V3', 0)
          timesOn += board.levels().EN_1V8
        }
        expect(wasUnsafe).toBe(false)
      },
    )
    await fc.assert(keepsOrder, { ...SEED, numRuns: 60 })
    expect(timesOn).toBeGreaterThan(50)
  })
})

test('calls that overlap cannot slip past each other', async () => {
  const { kit, demo } = await rig({ kit: 'serdes' })
  await kit.setSignal(0, 'EN_1V8', 0)
  await kit.setSignal(0, 'EN_3V3', 1)
  const both = await Promise.allSettled([
    kit.setSignal(0, 'EN_1V8', 1),
    kit.setSignal(0, 'EN_3V3', 0),
  ])
  expect([both.map(({ status }) => status), demo.violations]).toEqual([
    ['fulfilled', 'rejected'],
    [],
  ])
})

test('3.3 V gets its 10 ms to rise, and 1.8 V its 50 ms to fall, from any caller', async () => {
  const { kit, board, clock } = await rig()
  const timesMs = {}
  board.watch(() => (timesMs[railsOf(board).join('')] = clock.nowMs()))
  const gapMs = async (first, second, level) => {
    await kit.setSignal(0, first, level)
    await kit.setSignal(0, second, level)
    return timesMs[`${level}${level}`] - timesMs['10']
  }
  expect(await gapMs('EN_3V3', 'EN_1V8', 1)).toBeGreaterThanOrEqual(10)
  expect(await gapMs('EN_1V8', 'EN_3V3', 0)).toBeGreaterThanOrEqual(50)
})

test('the wiring check asks for a manual 3.3 V, every time', async () => {
  const bench = await startBench()
  await bench.call('connection.openDemo', { kit: 'serdes', bridge: 'mcp2221' })
  const { boards, violations } = bench.context.connection.session.demo
  for (const done of [true, false]) {
    await bench.call('board.setSignal', { board: 0, signal: 'EN_1V8', level: 0 })
    const setting = bench.reply('board.setSignal', { board: 0, signal: 'EN_1V8', level: 1 })
    await expect.poll(() => bench.state.job?.prompt?.instruction).toBe('Switch on the 3.3 V supply')
    await bench.call('job.answer', { id: bench.state.job.prompt.id, done })
    expect([(await setting).ok, railsOf(boards[0])]).toEqual([done, [1, Number(done)]])
  }
  expect(violations).toEqual([])
})

test('a bench that is closing starts nothing, even what was already on its way', async () => {
  const { bench, board, profile } = await boardBench(profileWith('sloc', 'cp2112'))
  const closing = bench.close()
  await expect(bench.context.power.up()).rejects.toMatchObject({ code: 'cancelled' })
  await closing
  await expect(bench.call('connection.openBoard', { profile })).rejects.toMatchObject({
    code: 'cancelled',
  })
  expect(railsOf(board)).toEqual([0, 0])
})

test("a listener that throws is the host's error, and does not break off a power-down", async () => {
  const { bench, board } = await boardBench(profileWith('sloc', 'cp2112'))
  await bench.call('power.up')
  const report = vi.spyOn(globalThis, 'queueMicrotask').mockReturnValue(undefined)
  const stop = bench.subscribe(() => JSON.parse('planted'))
  await bench.call('power.down')
  stop()
  const [[rethrow]] = report.mock.calls
  report.mockRestore()
  expect(rethrow).toThrow(SyntaxError)
  expect(railsOf(board)).toEqual([0, 0])
})
