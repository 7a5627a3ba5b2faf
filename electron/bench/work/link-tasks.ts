import type { KitKind } from '@shared/chips'
import type { Direction } from '@shared/ber/direction'
import type { Observation } from '@shared/evidence/schema'
import type { Setups } from '@shared/kits/facts'
import type { BitCount, EyeDetail, TestPicture } from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import type { ModemSimulation } from '@shared/sloc/results'
import type { SlocSetup } from '@shared/sloc/setup'
import { KIT_MODELS } from '../../models/kits'
import { eyeDetail } from '../../models/serdes/eye-detail'
import { countErrors as countOnLink, testPicture } from '../../models/serdes/video-link'
import { simulateModem } from '../../models/sloc/modem-simulation'

export { adviseKeep, adviseLook } from '../../models/serdes/fit/advice'
export { reachCurves as reach } from '../../models/serdes/reach'
export { responseTable } from '../../models/serdes/fit/response-table'
export { truthOf } from '../../models/serdes/fit/truth'

interface OnLink {
  setup: SerdesSetup
  setting: SerdesSetting
}

const MODEM_BLOCKS = 2

export function eye({ setup, setting }: OnLink): EyeDetail {
  return eyeDetail(setup, setting)
}

export function picture({ setup, setting, seed }: OnLink & { seed: number }): TestPicture {
  return testPicture(setup, setting, seed)
}

export function countErrors(
  { setup, setting, bits, seed }: OnLink & { bits: number; seed: number },
  progress: (fraction: number) => void,
): BitCount {
  return countOnLink(setup, setting, bits, seed, progress)
}

export function modem({
  setup,
  direction,
}: {
  setup: SlocSetup
  direction: Direction
}): ModemSimulation {
  return simulateModem(setup, direction, MODEM_BLOCKS, 1)
}

export function rateDesign(kitAndSetups: Setups & { kit: KitKind }): Observation[] {
  return KIT_MODELS[kitAndSetups.kit].rate(kitAndSetups)
}
