import type { Point } from '@shared/project/results'
import type { ReachCurve } from '@shared/serdes/results'
import { lineRateBps, txcnOf } from '@shared/serdes/setting'
import { PAIR_CABLE_NAMES, type PairCable, type SerdesSetup } from '@shared/serdes/setup'
import { PAIR_LOSS, pairLoss } from '../cable'
import { bisect, round } from '../statistics'
import { SerdesLink } from './link'

const PCLKS_MHZ = [6, 10, 15, 25, 35, 50]
/** At the limit of reach the most amplitude is always best, and every third code is enough. */
const COARSE_CODES = [15, 12, 9, 6, 3, 0]
/** Every link's limit lies between these losses at the Nyquist frequency. */
const LOSS_BRACKET_DB = [4, 28]

function someSettingPasses(setup: SerdesSetup): boolean {
  const link = new SerdesLink(setup)
  return COARSE_CODES.some((eq) =>
    COARSE_CODES.some((preEmphasis) => {
      return link.receive({ txcn: txcnOf(preEmphasis, 15), eq }, 'quick').marginDb() >= 0
    }),
  )
}

/** The longest cable on which some setting meets the target, with no allowance for corners. */
export function reachM(setup: SerdesSetup): number {
  const dbPerMetre = pairLoss({ ...setup, lengthM: 1, connectors: 0 })(
    lineRateBps(setup.pclkMhz) / 2,
  )
  const [shortM, longM] = LOSS_BRACKET_DB.map((lossDb) => lossDb / dbPerMetre)
  if (!someSettingPasses({ ...setup, lengthM: shortM })) return 0
  return bisect(shortM, longM, 6, (lengthM) => someSettingPasses({ ...setup, lengthM }))
}

export function reachCurves(
  setup: SerdesSetup,
  onProgress?: (fraction: number) => void,
): ReachCurve[] {
  const cables = Object.keys(PAIR_LOSS) as PairCable[]
  return cables.map((cable, index) => {
    onProgress?.(index / cables.length)
    const points = PCLKS_MHZ.map((pclkMhz): Point => [
      pclkMhz,
      round(reachM({ ...setup, cable, pclkMhz }), 0),
    ])
    return { cable: PAIR_CABLE_NAMES[cable], points }
  })
}
