// The SERDES model against the numpy one in test/baselines, which shares no code with it.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'
import { serdesSetupSchema } from '@shared/serdes/setup'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import { beforeAll, expect, test } from 'vitest'
import { SerdesLink } from '../../electron/models/serdes/link'
import { linkbench } from '../support/cli'
import { python } from '../support/environment'
import { tempFolder } from '../support/rig'

const TOLERANCE_DB = 0.7

/** Each is the reference's equalizer, and ours. */
const FAMILIES = [
  ['', {}],
  ['step_db=0.5', { eqStepDb: 0.5 }],
  ['step_db=1.5, corner=500e6', { eqStepDb: 1.5, eqCornerMhz: 500 }],
  ['first_db=4, reverse=True', { eqOffsetDb: 4, isEqReversed: true }],
  ['gain=True', { eqGainShare: 1 }],
  ['gain=True, noise_at_input=True', { eqGainShare: 1, inputNoiseShare: 1 }],
]

/** Cat6 of 100 ohms, and with what reflects. */
const NETWORKS = {
  'plain, 25 m': 'cable(25)',
  '50 ohms, 14 m': 'cable(14, 50)',
  '50 ohms, 12 m': 'cable(12, 50)',
  'a 6 cm stub, 15 m': 'cable(15) @ shunt(np.tanh(pair_gamma(hz, 0.06)) / 100)',
  'two connectors of 1 pF, 20 m': 'connector @ cable(10) @ connector @ cable(10)',
}

let run
beforeAll(() => {
  const prelude = `
import sys; sys.dont_write_bytecode = True; sys.path.insert(0, sys.argv[1])
from reference import *
hz = np.linspace(1e6, 4e9, 4000)
cable = lambda metres, ohms=100: line(pair_gamma(hz, metres), ohms)
connector = shunt(2j * np.pi * hz * 1e-12)
`
  run = (code, ...args) =>
    JSON.parse(execFileSync(python(), ['-c', prelude + code, 'test/baselines', ...args]))
})

test.each(FAMILIES)('on 25 m of Cat6, with equalizer(%s)', (options, change) => {
  const rated = run(`
link = Link(lambda f: np.exp(-pair_gamma(f, 25)), family=equalizer(${options}))
print(json.dumps([[t, e, link.margin_db(t, e)] for e in range(0, 16, 3) for t in (0x3f, 0x88, 0xcf, 0xff)]))`)
  const silicon = { ...ASSUMED_SILICON, ...change }
  const link = new SerdesLink(serdesSetupSchema.parse({ lengthM: 25, connectors: 0 }), { silicon })
  const errorsDb = rated
    .filter(([, , marginDb]) => marginDb > -3 && marginDb < 14)
    .map(([txcn, eq, marginDb]) => Math.abs(link.receive({ txcn, eq }).marginDb() - marginDb))
  expect(errorsDb.length).toBeGreaterThan(2)
  expect(Math.max(...errorsDb)).toBeLessThan(TOLERANCE_DB)
})

test.each(Object.entries(NETWORKS))(
  'at the setting that tune picks for a file: %s',
  (_, network) => {
    const path = join(tempFolder(), 'cable.s2p')
    run(`write_touchstone(sys.argv[2], hz, s_of(${network}, 100), 100, ''); print(0)`, path)
    const { txcn, eq, marginDb } = linkbench('tune --demo serdes --channel', path)
    const expectedDb = run(
      `print(Link(file_response(sys.argv[2])).margin_db(${txcn}, ${eq}))`,
      path,
    )
    expect(Math.abs(marginDb - expectedDb)).toBeLessThan(TOLERANCE_DB)
  },
)
