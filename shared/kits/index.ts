import { inputError } from '../base/errors'
import { SCREEN_TITLES, type Screen } from '../app/screens'
import type { KitKind } from '../chips'
import type { KitFacts } from './facts'
import { SERDES_KIT } from '../serdes/kit'
import { SLOC_KIT } from '../sloc/kit'

export const KITS: Record<KitKind, KitFacts> = { sloc: SLOC_KIT, serdes: SERDES_KIT }

/** For work that only a kit with this screen has a use for. */
export function requireScreen(kit: KitKind, screen: Screen): void {
  if (KITS[kit].screens.includes(screen)) return
  throw inputError(
    'wrong-kit',
    `The ${KITS[kit].name} kit has no ${SCREEN_TITLES[screen]} screen. Start the other kit first.`,
  )
}
