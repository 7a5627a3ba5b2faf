// What the pins do to a board from plug-in, and what Linkbench says about it.
import { readFileSync } from 'node:fs'
import { BRIDGES } from '@shared/board/bridges'
import { KITS } from '@shared/kits'
import { FACTORY_FUNCTIONS } from '@shared/board/pin-functions'
import { starterProfile } from '@shared/board/starter-profiles'
import { pinHazards } from '@shared/board/wiring/hazards'
import { drawSchematic } from '@shared/board/wiring/schematic'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Kit } from '../../../electron/chips/kit'
import { readLinkState } from '../../../electron/procedures/kits'
import { runPowerDown, runPowerUp } from '../../../electron/procedures/sequence-run'
import {
  askMcp2221,
  boardBench,
  BRIDGE_KINDS,
  hardware,
  KIT_KINDS,
  poweredRig,
  profileWith,
  railsOf,
  releasedStarter,
  rig,
  SEED,
  traceReports,
} from '../../support/rig'
import { SCHEMATICS } from '../../tools/schematics'

const warned = ({ warnings }) => warnings.map(({ title, code }) => `${title} ${code}`)

describe.each(BRIDGE_KINDS)('%s', (bridge) => {
  describe.each(KIT_KINDS)('the %s starter', (kind) => {
    test.each([
      ["the bridge's", false],
      ["the board's", true],
    ])('is safe from plug-in to unplug, with I²C pulled up to %s supply', async (_, isSwitched) => {
      const profile = starterProfile(kind, bridge)
      const { demo, board, device, clock, sequence } = hardware({ profile })
      board.hasSwitchedPullUps = isSwitched
      const ask = async (step) => demo.doByHand(step)
      // The second time it is unplugged while it runs, and the third starts from that.
      for (const endsPowered of [false, true, false]) {
        device.setPluggedIn(false)
        device.setPluggedIn(true)
        expect(board.levels()).toMatchObject({ EN_1V8: 0, RESET_N: 0, REF_CLK_EN: 0 })
        const kit = await Kit.open(profile, demo.usb, clock)
        expect((await readLinkState(kit)).status).not.toBe('up')
        expect([kit.warnings, (await runPowerUp(sequence, { kit, ask })).error]).toEqual([
          [],
          undefined,
        ])
        expect(demo.link.isUp).toBe(true)
        if (!endsPowered) await runPowerDown(sequence, { kit, ask })
      }
      device.setPluggedIn(false)
      expect([railsOf(board), demo.violations]).toEqual([[0, 0], []])
    })
  })

  test('the facts that the editor shows are what a factory bridge reports, and does', async () => {
    const profile = profileWith('serdes', bridge, ({ boards }) => (boards[0].signals = {}))
    const { kit, board } = await rig({ profile })
    const functions = await kit.boards[0].exclusively((driver) => driver.readPinFunctions())
    expect(functions).toEqual(FACTORY_FUNCTIONS[bridge])
    for (const [pin, { drives }] of Object.entries(functions))
      expect(typeof board.drives[pin] === 'number' ? board.drives[pin] : undefined).toBe(drives)
  })

  test('any wiring that harms the virtual board before a power-up is warned of', async () => {
    const pins = Object.keys(BRIDGES[bridge].pins).map(Number)
    const { signals } = KITS.serdes
    const wiring = fc.tuple(
      fc.shuffledSubarray([...pins, 'manual'], { minLength: signals.length }),
      fc.array(fc.boolean(), { minLength: signals.length }),
    )
    let harmed = 0
    const isWarnedOf = fc.asyncProperty(wiring, async ([places, inversions]) => {
      const profile = profileWith('serdes', bridge, ({ boards }) => {
        for (const [index, signal] of signals.entries()) {
          const pin = places[index]
          boards[0].signals[signal] = pin === 'manual' ? pin : { pin, inverted: inversions[index] }
        }
      })
      const { demo, board, clock } = hardware({ profile })
      let wasOn = false
      board.watch(({ EN_3V3, EN_1V8, REF_CLK_EN }) => (wasOn ||= EN_3V3 + EN_1V8 + REF_CLK_EN > 0))
      const kit = await Kit.open(profile, demo.usb, clock)
      await kit.boards[0].answersAt(0x3c)
      if (!wasOn && demo.violations.length === 0) return
      harmed++
      expect(kit.warnings).not.toEqual([])
    })
    await fc.assert(isWarnedOf, { ...SEED, numRuns: 200 })
    // Every pin of a CP2112 starts as an input.
    expect(harmed > 50).toBe(bridge !== 'cp2112')
  })
})

describe('the starters of the first release', () => {
  test.each([
    [
      'serdes',
      'mcp2221',
      [0, 1],
      ['GP0', 'GP1', 'GP2', 'GP3'],
      /1.8 V rail was above.*against STATUS|against STATUS.*1.8 V rail was above/,
    ],
    ['sloc', 'mcp2221', [1, 1], ['GP0', 'GP1', 'GP3'], /drove against the 1.8 V rail/],
    ['serdes', 'ft260', [1, 0], ['GPIO2'], /^$/],
    ['sloc', 'ft260', [1, 0], ['GPIO2', 'GPIOB'], /^$/],
    ['serdes', 'cp2112', [0, 0], [], /^$/],
  ])('%s on the %s is warned of, and still comes up', async (kind, bridge, rails, pins, harm) => {
    const profile = releasedStarter(kind, bridge)
    const { bench, board, demo } = await boardBench(profile)
    expect([railsOf(board), demo.violations.join()]).toEqual([rails, expect.stringMatching(harm)])
    const hazards = pins.map((pin) => `${pin} pin-hazard`)
    expect(warned(bench.state.connection)).toEqual(hazards)
    expect(warned({ warnings: await bench.call('doctor.run') })).toEqual(
      expect.arrayContaining(hazards),
    )
    board.setSignal('EN_3V3', 1)
    expect((await bench.call('power.up')).linkUp).toBe(true)
  })

  test.each(['mcp2221', 'ft260'])(
    'on the %s the warning outlasts a power-up, since the next plug-in brings the harm back',
    async (bridge) => {
      const { kit, profile, demo, clock } = await poweredRig({
        profile: releasedStarter('sloc', bridge),
      })
      await kit.close()
      expect(warned(await Kit.open(profile, demo.usb, clock))[0]).toMatch(/^(GP0|GPIO2) pin-hazard/)
    },
  )

  test('an MCP2221 whose flash makes the pins inputs needs no warning', async () => {
    const profile = releasedStarter('serdes', 'mcp2221')
    const { device, demo, clock, board } = hardware({ profile })
    device.world.flash.pinBytes = [0x08, 0x08, 0x08, 0x08]
    device.setPluggedIn(false)
    device.setPluggedIn(true)
    const kit = await Kit.open(profile, demo.usb, clock)
    expect([kit.warnings, railsOf(board)]).toEqual([[], [0, 0]])
  })

  test.each(KIT_KINDS)(
    'the %s power-up stops the fight before it does anything else',
    async (kind) => {
      const { powerUp, board } = await rig({ profile: releasedStarter(kind, 'mcp2221') })
      const driveOfGp3 = []
      await powerUp({ onChange: () => driveOfGp3.push(board.drives[3]) })
      expect(driveOfGp3.slice(0, 2)).toEqual([1, undefined])
    },
  )
})

test("a CP2112's pull-ups switch the rails on against 100 kΩ, and not against 10 kΩ", () => {
  const railsWith = (pullDownOhms) => {
    const { board, device } = hardware({ kit: 'serdes' })
    device.setPluggedIn(false)
    board.pullDownOhms = pullDownOhms
    device.setPluggedIn(true)
    return railsOf(board)
  }
  expect([railsWith(100e3), railsWith(10e3)]).toEqual([
    [1, 1],
    [0, 0],
  ])
})

test('a special function that another program left on a CP2112 pin is warned of', async () => {
  const { profile, demo, clock, device } = hardware({ profile: releasedStarter('sloc', 'cp2112') })
  device.bridge.setFeature(Uint8Array.of(0x02, 0, 0, 0x04, 0))
  expect(warned(await Kit.open(profile, demo.usb, clock))).toEqual(['GPIO1 pin-hazard'])
})

describe('an FT260 pin is read back', () => {
  test('and set again, on a chip that takes a level only once the pin is an output', async () => {
    const { kit, device, board } = await rig({ bridge: 'ft260' })
    const setFeature = device.bridge.setFeature.bind(device.bridge)
    device.bridge.setFeature = (report) => {
      if (report[0] === 0xb0) report[1] &= device.bridge.getFeature(0xb0)[2]
      setFeature(report)
    }
    await kit.setSignal(0, 'EN_3V3', 1)
    expect(railsOf(board)).toEqual([1, 0])
  })

  test('and one that is shorted stops the power-up before 1.8 V', async () => {
    const { powerUp, board } = await rig({ bridge: 'ft260' })
    const level = board.level.bind(board)
    board.level = (pin) => (pin === 4 ? 0 : level(pin))
    const { error, edges } = await powerUp()
    expect([error.code, edges.filter((edge) => edge.level === 1)]).toEqual(['pin-stuck', []])
  })
})

describe("the MCP2221's ADC", () => {
  const profile = profileWith('sloc', 'mcp2221', ({ boards }) => (boards[0].signals = {}))

  test('is not stopped by a flash that makes all three pins ADCs', async () => {
    const { kit, device, board } = await poweredRig({ profile })
    askMcp2221(device.bridge, 0x60, 0, 0, 0, 0, 0, 0, 0x80, 0x08, 2, 2, 2)
    board.railVolts['1V8'] = 1.75
    expect(await kit.boards[0].readRailVolts('1V8')).toBeCloseTo(1.75, 2)
  })

  test('is over its range at 1019 counts', async () => {
    const { kit, board } = await poweredRig({ profile })
    board.railVolts['1V8'] = 3.3
    await expect(kit.boards[0].readRailVolts('1V8')).rejects.toMatchObject({
      code: 'adc-over-range',
    })
  })

  test('gets time after its reference is set', async () => {
    const { kit, device, clock } = await poweredRig({ profile })
    const trace = traceReports(device)
    const timesMs = []
    device.onReport = () => timesMs.push(clock.nowMs())
    await kit.boards[0].readRailVolts('1V8')
    expect(trace.slice(-2)).toEqual(['00 60 00 00 00 00 85', '00 10'])
    expect(timesMs.at(-1) - timesMs.at(-2)).toBeGreaterThanOrEqual(5)
  })
})

describe('the schematic', () => {
  const textOf = (board) => drawSchematic(board).labels.map(({ text }) => text)

  test.each(SCHEMATICS)('$path is that of the starter profile', ({ path, svg }) => {
    expect(readFileSync(path, 'utf8')).toBe(svg)
  })

  test('gives a divider its ratio, and marks a hazard', () => {
    const [board] = profileWith('sloc', 'mcp2221', ({ boards }) =>
      Object.assign(boards[0], { signals: {}, railSense: { '3V3': { pin: 3, dividerRatio: 3 } } }),
    ).boards
    expect(textOf(board)).toEqual(expect.arrayContaining(['4.7 kΩ', '9.4 kΩ', '! GP3']))
    expect(pinHazards(board, FACTORY_FUNCTIONS.mcp2221)).toHaveLength(1)
  })
})
