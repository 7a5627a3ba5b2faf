import type { KitKind } from './chips'
import type { KitFacts } from './kit-facts'
import { SERDES_KIT } from './serdes/kit'
import { SLOC_KIT } from './sloc/kit'

export const KITS: Record<KitKind, KitFacts> = { sloc: SLOC_KIT, serdes: SERDES_KIT }
