// Two designs that can get different verdicts must not look the same.
import { compareDesigns } from '@shared/designs/compare'
import { projectSchema, newProject } from '@shared/project'
import { expect, test } from 'vitest'
import { ECHOING_CABLE } from '../support/cables'

const FILE = { cable: 'file', cableFile: { ...ECHOING_CABLE, lengthM: 15, pairing: '13_24' } }
const withFile = (change) => ({ cableFile: { ...FILE.cableFile, ...change } })
const impedance = { fileOhms: 50, linkOhms: 100, otherLossDb: ECHOING_CABLE.points.map(() => 1) }
const renormalised = (isRenormalised) => withFile({ impedance: { ...impedance, isRenormalised } })

/** The phrases of a pinned design that the present one lacks, which the screen puts in bold. */
function boldOf(kit, present, change) {
  const blank = newProject()
  const setup = { ...blank[kit], ...present }
  const designs = [{ name: 'Pinned', kit, setup: { ...setup, ...change } }]
  const project = projectSchema.parse({ ...blank, kit, [kit]: setup, designs })
  const [now, pinned] = compareDesigns(project).map((one) => Object.values(one.setup).flat())
  return pinned.filter((phrase) => !now.includes(phrase))
}

test.each([
  ['serdes', FILE, withFile({ lengthM: 2 }), "file's length 2 m"],
  ['sloc', FILE, withFile({ lengthM: 2 }), "file's length 2 m"],
  ['serdes', FILE, withFile({ pairing: '12_34' }), 'Lines 1→3 and 2→4'],
  ['serdes', { ...FILE, ...renormalised(true) }, renormalised(false), 'at its own 50 Ω'],
  ['serdes', FILE, withFile({ points: ECHOING_CABLE.points.slice(1) }), 'another cable file'],
  ['serdes', { cable: 'custom' }, { customLoss: { skin: 4, dielectric: 0.02 } }, 'skin loss 4'],
  ['serdes', {}, { burstErrors: 8 }, 'errors come in bursts of at most 8 on average'],
  ['sloc', {}, { uplinkBer: 1e-6 }, '1e-6 in the uplink'],
  ['sloc', {}, { videoStandard: 'pal' }, 'PAL'],
])('difference %# of a %s design is shown', (kit, present, change, phrase) => {
  expect(boldOf(kit, present, change)).toEqual([phrase])
})

test('equal designs show no difference', () => {
  expect(boldOf('serdes', FILE, {})).toEqual([])
})
