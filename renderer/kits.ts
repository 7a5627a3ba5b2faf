import type { KitKind } from '@shared/chips'

/** What differs between kits on the screens that they share. */
interface KitPanels {
  demoLengthM: { min: number; max: number; step: number }
  /** The monitor has a test picture and a chart of the lock. */
  showsLock: boolean
  /** The chip that the demo starts on, where its chips can differ from the model. */
  firstSilicon?: number
}

export const KIT_PANELS: Record<KitKind, KitPanels> = {
  sloc: {
    demoLengthM: { min: 10, max: 1200, step: 10 },
    showsLock: false,
  },
  serdes: {
    demoLengthM: { min: 1, max: 60, step: 0.5 },
    showsLock: true,
    firstSilicon: 13,
  },
}
