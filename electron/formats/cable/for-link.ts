// From a sweep as it was measured to the cable as a link would have it.
import type { ChannelInfo } from '@shared/api/serdes'
import { MAX_CABLE_POINTS, withOtherImpedance, type CableOptions } from '@shared/cable/file'
import type { Line } from '@shared/kits/facts'
import type { Point } from '@shared/project/results'
import { fitLossLaw, MIN_FITTED_POINTS } from '../../models/loss-law'
import { round } from '../../models/statistics'
import { magnitude, matchedThrough, renormalised } from '../../models/two-port'
import { lossDbOf, type Sweep } from './sweep'

/** Neither link has energy above this. */
const USEFUL_HZ = 8e9
/** More loss than this is an analyser's noise floor. */
const FLOOR_DB = 70
const DECIMALS = 5

type Cable = Pick<ChannelInfo['cable'], 'points' | 'ownLossDb' | 'impedance'>

function keptIndices(points: Point[]): number[] {
  const firstUseless = points.findIndex(([hz]) => hz >= USEFUL_HZ)
  const last = firstUseless < 0 ? points.length - 1 : firstUseless
  const stride = Math.ceil((last + 1) / (MAX_CABLE_POINTS - 1))
  return [...Array.from({ length: Math.ceil(last / stride) }, (_, step) => step * stride), last]
}

/** A smooth law, since a sample's noise and ripple would grow with the length too. */
function ownLossOf(matched: Point[], { topHz }: Line): number[] | undefined {
  const inBand = matched.filter(([hz, lossDb]) => hz > 0 && hz <= topHz && lossDb < FLOOR_DB)
  if (inBand.length < MIN_FITTED_POINTS) return undefined
  const law = fitLossLaw(inBand)
  return matched.map(([hz]) => round(law(hz), DECIMALS))
}

/** With no `line`, the loss stays as the file has it. */
export function cableOf(sweep: Sweep, line?: Line, choice?: CableOptions['impedance']): Cable {
  const kept = keptIndices(sweep.points)
  const points = kept.map((index): Point => [
    sweep.points[index][0],
    round(sweep.points[index][1], DECIMALS),
  ])
  const { network, kind } = sweep
  if (!line || kind === 'table') return { points }
  if (!network) return { points, ownLossDb: ownLossOf(points, line) }

  const ports = kept.map(network.at)
  const matched = points.map(([hz, lossDb], at): Point => [
    hz,
    Math.min(lossDb, lossDbOf(matchedThrough(ports[at]))),
  ])
  const ownLossDb = ownLossOf(matched, line)
  if (network.ohms.every((ohms) => ohms === line.ohms)) return { points, ownLossDb }

  const onLink = ports.map((port) => renormalised(port, network.ohms, line.ohms))
  const otherLossDb = onLink.map(({ through }, at) => {
    const lossDb = lossDbOf(through)
    return Number.isFinite(lossDb) ? round(lossDb, DECIMALS) : points[at][1]
  })
  const impedance = {
    fileOhms: network.ohms[0],
    linkOhms: line.ohms,
    isRenormalised: false,
    otherLossDb,
  }
  const asMeasured = { points, ownLossDb, impedance }
  // Baluns or pads have already matched the cable to the analyser, and it shows in the reflection.
  const isMatched =
    onLink.filter(({ reflection }, at) => magnitude(ports[at].s11) < reflection).length >
    0.75 * ports.length
  const staysAsMeasured = choice ? choice === 'file' : network.mayHaveBaluns && isMatched
  return staysAsMeasured ? asMeasured : withOtherImpedance(asMeasured)
}
