import type { KitKind } from '@shared/chips'

/** What differs between kits on the screens that they share. */
interface KitPanels {
  designTask: string
  demoLengthM: { min: number; max: number; step: number }
  /** The monitor has a test picture and a chart of the lock. */
  showsLock: boolean
}

export const KIT_PANELS: Record<KitKind, KitPanels> = {
  sloc: {
    designTask: 'choose the rate',
    demoLengthM: { min: 10, max: 1200, step: 10 },
    showsLock: false,
  },
  serdes: {
    designTask: 'tune the link',
    demoLengthM: { min: 1, max: 60, step: 0.5 },
    showsLock: true,
  },
}
