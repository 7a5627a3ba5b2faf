import type { KitKind } from './chips'

export const SCREEN_TITLES = {
  connect: 'Connect',
  power: 'Power-up',
  tune: 'Tune',
  rate: 'Rate',
  ethernet: 'Ethernet',
  video: 'Video',
  monitor: 'Monitor',
  planner: 'Planner',
  registers: 'Registers',
  export: 'Export',
  import: 'Import',
  board: 'Board editor',
  doctor: 'Doctor',
}
export type Screen = keyof typeof SCREEN_TITLES

/** In the order of the work. */
export const SCREENS_BY_KIT: Record<KitKind, Screen[]> = {
  sloc: ['connect', 'power', 'rate', 'ethernet', 'video', 'monitor', 'registers', 'export'],
  serdes: ['connect', 'power', 'tune', 'monitor', 'registers', 'export'],
}

export const TOOLS_BY_KIT: Record<KitKind, Screen[]> = {
  sloc: ['import', 'board', 'doctor'],
  serdes: ['planner', 'import', 'board', 'doctor'],
}
