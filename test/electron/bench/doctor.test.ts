import { describe, expect, test } from 'vitest'
import {
  boardBench,
  demoBench,
  fileWith,
  profileWith,
  railsOf,
  serdesProfile,
  startBench,
  typeLines,
  USER_MAP,
} from '../../support/rig'

const firstProblem = (findings) => findings.find(({ severity }) => severity !== 'ok')
const POWER_CYCLE = ['pin REF_CLK_EN 0', 'pin EN_1V8 0']

describe('the first finding names the planted cause', () => {
  test.each([
    ['sloc', 'held-reset', ['pin RESET_N 0']],
    ['sloc', 'board-off', ['pin EN_1V8 0']],
    ['sloc', 'receiver-mode', ['force write tw3801 0x01 0x63']],
    ['sloc', 'reserved-rate', ['force write tw3801 0x0A 0x12']],
    ['sloc', 'reserved-code', ['force write tw3801 0x01 0x79']],
    ['sloc', 'modem-disabled', ['write tw3801 0x26 0x17']],
    ['sloc', 'mode-b-automatic', ['write tw3801 0x01 0x69']],
    ['sloc', 'phy-address', ['write tw3801 0x1E 0x30']],
    ['sloc', 'transmitter-mode', ['write tw3811 0x01 0x60']],
    ['serdes', 'held-reset', ['pin RESET_N 0']],
    ['serdes', 'no-ref-clk', ['pin REF_CLK_EN 0']],
    ['serdes', 'disturbed-ref-clk', ['pin REF_CLK_EN 0', 'pin REF_CLK_EN 1']],
    [
      'serdes',
      'settings-differ',
      [...POWER_CYCLE, 'pin EN_1V8 1', 'wait 10ms', 'pin REF_CLK_EN 1'],
    ],
    ['serdes', 'early-ref-clk', [...POWER_CYCLE, 'force pin REF_CLK_EN 1', 'force pin EN_1V8 1']],
    ['serdes', 'settings-differ', ['write serializer TXCN 0', 'write deserializer EQ 0']],
  ])('%s: %s', async (kit, code, lines) => {
    const bench = await demoBench(kit, kit === 'serdes' ? { lengthM: 30, txcn: 0x88, eq: 7 } : {})
    expect(firstProblem(await bench.call('doctor.run'))).toBeUndefined()
    expect((await typeLines(bench, ...lines, 'wait 5s')).ok).toBe(true)
    const problem = firstProblem(await bench.call('doctor.run'))
    expect(problem.code).toBe(code)
    expect(problem.message).not.toMatch(/unplugged|too long|better cable/)
  })

  test.each([
    ['sloc', 'wrong-strap', 'wrong-strap', 'answers at 0x1E'],
    ['serdes', 'wrong-strap', 'wrong-strap', 'answers at 0x3E'],
    ['sloc', 'nack', 'i2c-nack', 'No other strap address'],
    ['sloc', 'stuck-bus', 'bus-stuck', 'stays low'],
    ['sloc', 'hidden-phy', 'phy-unreachable', 'No PHY answers'],
    ['sloc', 'no-phy-link', 'no-phy-link', 'reports no link'],
    ['sloc', 'no-cable', 'no-carrier', 'cable'],
    ['serdes', 'no-cable', 'no-lock', 'cable'],
  ])('%s, powered up with the fault %s', async (kit, fault, code, words) => {
    const bench = await startBench()
    await bench.call('connection.openDemo', { kit, faults: [fault] })
    await bench.call('power.up')
    expect(firstProblem(await bench.call('doctor.run'))).toMatchObject({
      code,
      message: expect.stringContaining(words),
    })
  })

  test('a clock that follows 1.8 V by less than 10 ms', async () => {
    const bench = await demoBench('serdes')
    await typeLines(bench, ...POWER_CYCLE)
    for (const signal of ['EN_1V8', 'REF_CLK_EN'])
      await bench.call('board.setSignal', { board: 0, signal, level: 1 })
    expect(bench.context.connection.session.demo.violations.join()).toContain('10 ms')
    expect(firstProblem(await bench.call('doctor.run')).message).toContain('too soon')
  })

  test('a rail that sags', async () => {
    const { bench, board } = await boardBench(profileWith('sloc', 'mcp2221'))
    await bench.call('power.up')
    board.railVolts['1V8'] = 1.4
    expect(firstProblem(await bench.call('doctor.run')).code).toBe('rail-out-of-range')
  })
})

test('a clock that a reset has made up for is not blamed, and one that was not seen is suspected', async () => {
  const { bench, demo, connect } = await boardBench(serdesProfile(undefined))
  await bench.call('power.up')
  demo.setFaults(['no-cable'])
  await typeLines(bench, 'pin REF_CLK_EN 0', 'pin REF_CLK_EN 1', 'pin RESET_N 0', 'pin RESET_N 1')
  expect(firstProblem(await bench.call('doctor.run')).message).toMatch(/^The deserializer did not/)
  await connect()
  expect(firstProblem(await bench.call('doctor.run')).message).toMatch(/^Linkbench did not see/)
})

test('a power-up tries the other straps before it switches off, and can keep the power on', async () => {
  const { bench, demo, board } = await boardBench(profileWith('sloc', 'cp2112'))
  demo.setFaults(['wrong-strap'])
  expect(await bench.call('power.up')).toMatchObject({
    error: { code: 'i2c-nack', message: expect.stringContaining('answers at 0x1E') },
    cause: { code: 'wrong-strap' },
  })
  expect(railsOf(board)).toEqual([0, 0])
  await bench.call('power.up', { keepsPower: true })
  expect([railsOf(board), (await typeLines(bench, 'read 0x1E 0')).value]).toEqual([[1, 1], 0x80])
  demo.setFaults([])
  expect(firstProblem(await bench.call('doctor.run'))?.title).not.toBe('Address')
  expect(demo.violations).toEqual([])
})

test('a rail out of range is switched off, whatever was asked', async () => {
  const { bench, board } = await boardBench(profileWith('sloc', 'mcp2221'))
  board.railVolts['1V8'] = 2.02
  await bench.call('power.up', { keepsPower: true })
  expect(railsOf(board)).toEqual([0, 0])
})

describe('a replay', () => {
  const GOOD = 'i2cset -y 1 0x1c 0x0a 0x13\ni2cset -y 1 0x1c 0x01 0x61\n'
  async function replay(text, options = {}, profile = undefined) {
    const bench = await startBench()
    if (profile) await bench.call('project.update', { kit: profile.kit, profile })
    const file = { path: fileWith(text), ...options }
    return {
      ...(await bench.call('import.replay', file)),
      read: await bench.call('import.read', file),
    }
  }

  test.each([
    ['address-8-bit', GOOD.replaceAll('0x1c', '0x38')],
    ['address-8-bit', `${GOOD}i2cset -y 1 0x38 0x19 0x40`],
    ['receiver-mode', GOOD.replace('0x61', '0x63')],
    ['modem-disabled', `${GOOD}i2cset -y 1 0x1c 0x26 0x07`],
    ['violation', `${GOOD}i2cget -y 1 0x1c 0x44 c`],
    ['nothing-written', 'i2cget -y 1 0x1c 0x44'],
    ['not-followed', `${GOOD}i2cset -y 1 0x1c 0x26 $(cat control)`],
    ['script-logic', `${GOOD}. ./more.sh`],
    ['replay-cut', `${GOOD}for a in 1 2 3; do for b in {1..7000}; do sleep 0; done; done`],
  ])('is not green, and its first finding is %s', async (code, text) => {
    const { linkUp, findings } = await replay(text)
    expect([linkUp, firstProblem(findings).code]).toEqual([false, code])
    expect(findings.map(({ message }) => message).join()).not.toContain('cable')
  })

  test('is green when the writes arrived, and names the other chips that it could not try', async () => {
    const { linkUp, findings } = await replay(`${GOOD}i2cset -y 1 0x50 1 2`)
    expect([linkUp, firstProblem(findings).code]).toEqual([true, 'other-chip'])
  })

  test('of an ISL76322 is green only with a map', async () => {
    const script = ['i2cset -y 1 0x3c 0x21 0x48', { chip: 'serializer' }]
    const { linkUp, findings } = await replay(...script)
    expect([linkUp, firstProblem(findings).code]).toEqual([false, 'no-register-map'])
    expect((await replay(...script, serdesProfile(USER_MAP))).linkUp).toBe(true)
  })

  test('writes that reached no chip match nothing, and a mismatch names its field', async () => {
    const lost = await replay(GOOD.replaceAll('0x1c', '0x38'))
    expect(lost.read.comparison.filter(({ matches }) => matches)).toEqual([])
    const { read } = await replay(GOOD.replace('0x61', '0x63'))
    expect([read.findings[0].code, read.comparison[1].changes]).toEqual([
      'receiver-mode',
      [{ name: 'Operational Mode', before: 'transmitter', after: 'receiver' }],
    ])
  })
})
