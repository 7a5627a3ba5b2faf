import type { KitKind } from '@shared/chips'
import type { Assumption } from '@shared/source'
import { SERDES_ASSUMPTIONS } from './serdes/assumptions'
import { CVBS_ASSUMPTIONS, MODEM_ASSUMPTIONS } from './sloc/assumptions'

interface KitModels {
  assumptions: Assumption[]
}

export const KIT_MODELS: Record<KitKind, KitModels> = {
  sloc: { assumptions: [...MODEM_ASSUMPTIONS, ...CVBS_ASSUMPTIONS] },
  serdes: { assumptions: SERDES_ASSUMPTIONS },
}
