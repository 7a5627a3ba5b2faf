// Whatever is done to the bench, a pass means that the exported firmware gives a link that works.
import { join } from 'node:path'
import { DOWNLINK_MBPS_BY_CODE } from '@shared/chips/tw3801'
import { KITS } from '@shared/kits'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { demoProfile } from '../../../electron/demo/demo-kit'
import {
  boardBench,
  COUNTER_MAP,
  depth,
  hardware,
  SEED,
  serdesProfile,
  tempFolder,
} from '../../support/rig'

const TARGET_BER = 1e-8
const pick = fc.constantFrom
const edit = (field, ...values) => pick(...values).map((value) => ({ [field]: value }))

/** The cable on the desk is this much worse than the project says, so the model alone is no help. */
const WORLDS = {
  sloc: {
    profile: demoProfile({ kit: 'sloc', bridge: 'cp2112' }),
    start: { lengthM: 300, cvbsGain: 75 },
    deskFactor: 1.5,
    edits: fc.oneof(
      pick(
        { lengthM: 300, cvbsGain: 75 },
        { lengthM: 455, cvbsGain: 81 },
        { lengthM: 480, cvbsGain: 82 },
      ),
      edit('rateMbps', 25, 28, 36),
      edit('configSource', 'straps', 'registers'),
      edit('ingressDb', 0, 4),
      edit('cvbsGain', 64, 78),
    ),
    writes: pick([0x0a, 0x0c], [0x0a, 0x13], [0x19, 0x10], [0x26, 0x0e], [0x00, 1]).map(
      ([address, value]) => ({ chip: 'tw3801', address, value }),
    ),
    trueBer(link) {
      const ends = { uplink: link.farEnd, downlink: link.nearEnd }
      expect(DOWNLINK_MBPS_BY_CODE[link.nearEnd.rateCode]).toBeDefined()
      return Math.max(
        ...Object.entries(ends).map(([way, end]) => link.quality(way, end.rateCode).ber),
      )
    },
  },
  serdes: {
    profile: serdesProfile(COUNTER_MAP),
    start: { lengthM: 10 },
    deskFactor: 1.6,
    edits: fc.oneof(
      edit('lengthM', 10, 18, 20),
      pick({ txcn: 0x48, eq: 3 }, { txcn: 0xf8, eq: 1 }, { txcn: 0x20, eq: 0 }),
      edit('noiseMvRms', 2, 8),
    ),
    writes: pick(0x48, 0xf8, 0x00).map((value) => ({ chip: 'serializer', address: 0x21, value })),
    trueBer: (link) => link.ber(),
  },
}

/** Plays the JSON export on a new virtual board, with none of the app's drivers. */
async function linkFromExport(bench, profile, setup) {
  const { demo, board, clock } = hardware({ profile, setup })
  for (const [index, chip] of KITS[profile.kit].configuredChips.toReversed().entries()) {
    const { files } = await bench.call('export.preview', { chip, format: 'json' })
    const { device, powerUp, signoff } = JSON.parse(files[0].content)
    expect(signoff.verdict).toBe('pass')
    for (const step of powerUp) {
      // Both chips share their pins, which the first export has moved.
      if (step.action === 'pin' && index === 0) board.setSignal(step.signal, step.level)
      if (step.action === 'wait') clock.advance(step.durationUs / 1000)
      if (step.action !== 'write') continue
      board.bus.start(device, false)
      board.bus.write([step.address, step.value])
      board.bus.stop()
    }
  }
  clock.advance(1000)
  expect([demo.link.isUp, demo.violations]).toEqual([true, []])
  return demo.link
}

function actionsFor(kit, { edits, writes }) {
  const call = (name, input = fc.constant(undefined)) =>
    input.map((value) => ({ name, input: value }))
  const update = call(
    'project.update',
    edits.map((change) => ({ [kit]: change })),
  )
  const goal = fc.record({
    targetBer: pick(TARGET_BER, 1e-4),
    confidence: fc.constant(0.95),
    direction: pick('uplink', 'downlink', 'both'),
    carryOn: fc.boolean(),
  })
  const meddling = fc.oneof(
    { weight: 4, arbitrary: update },
    call('project.undo'),
    call('project.redo'),
    call('project.adoptBoard'),
    call('registers.write', writes),
    call('faults', pick([], [], ['no-cable'], ['nack'])),
    call('save'),
    call('open'),
    call('job.cancel'),
  )
  const runs = fc.oneof(
    { weight: 5, arbitrary: call('signoff.run') },
    call('signoff.run', fc.constant({ checks: ['power-up'] })),
    call('monitor.prove', goal),
    call('production.test', fc.constant({})),
    call('power.apply'),
    call('power.down'),
    call('project.compare'),
    call('connect', pick('demo', 'board', 'board')),
  )
  const meddledRun = fc.record({ run: runs, meddle: meddling, afterEvents: fc.nat(80) })
  return fc.array(fc.oneof(meddling, runs, meddledRun), { minLength: 10, maxLength: 25 })
}

test.each(Object.entries(WORLDS))('on %s, a pass holds for the export', async (kit, world) => {
  const { profile, start, deskFactor, trueBer } = world
  const seen = { passes: 0, measured: 0, overTarget: 0, savedByBoard: 0 }

  const holds = fc.asyncProperty(actionsFor(kit, world), async (actions) => {
    const { bench, demo, connect } = await boardBench(profile, { ...start, targetBer: TARGET_BER })
    const setup = () => bench.state.project[kit]
    const onDesk = () => ({ ...setup(), lengthM: setup().lengthM * deskFactor })
    const followDesk = () => demo.follow({ ...bench.state.project, [kit]: onDesk() })
    followDesk()
    bench.context.store.watch('project', (now, before) => now[kit] !== before[kit] && followDesk())
    const path = join(tempFolder(), 'a.linkbench')
    const special = {
      faults: (faults) => (bench.context.connection.session?.demo ?? demo).setFaults(faults),
      save: () => bench.reply('project.save', { path }),
      open: () => bench.reply('project.open', { path }),
      connect: (to) =>
        to === 'demo' ? bench.reply('connection.openDemo', { kit, profile }) : connect(),
    }
    async function act({ name, input }) {
      const reply = await (special[name] ? special[name](input) : bench.reply(name, input))
      expect(reply?.error?.kind, reply?.error?.message).not.toBe('internal')
    }
    async function actDuring({ run, meddle, afterEvents }) {
      let meddling
      const stop = bench.subscribe(() => {
        if (afterEvents-- === 0) meddling = Promise.resolve().then(() => act(meddle))
      })
      await act(run)
      stop()
      await meddling
    }

    for (const action of actions) {
      await (action.run ? actDuring(action) : act(action))
      const { verdict, checks } = await bench.call('signoff.get')
      const onLink = checks.find(({ id }) => id === 'link' || id === 'downlink')
      if (checks[0].status === 'pass' && onLink.status === 'fail') seen.savedByBoard++
      if (verdict !== 'pass') continue
      const isMeasured = onLink.source === 'measured'
      const ber = trueBer(await linkFromExport(bench, profile, isMeasured ? onDesk() : setup()))
      seen.passes++
      seen.measured += Number(isMeasured)
      seen.overTarget += Number(ber > TARGET_BER)
      // A link this bad passes once in 25,000 runs.
      expect(ber).toBeLessThan(3 * TARGET_BER)
    }
    await bench.close()
  })
  await fc.assert(holds, { ...SEED, numRuns: depth(60) })

  console.info(kit, seen)
  expect(seen.overTarget).toBeLessThanOrEqual(0.05 * seen.passes)
  // The test means something only if it met passes of both kinds, and links that only a board could fail.
  expect(Math.min(seen.measured, seen.passes - seen.measured, seen.savedByBoard)).toBeGreaterThan(3)
})
