export const SCREEN_TITLES = {
  connect: 'Connect',
  power: 'Power-up',
  tune: 'Tune',
  rate: 'Rate',
  stream: 'Stream',
  ethernet: 'Ethernet',
  video: 'Video',
  monitor: 'Monitor',
  planner: 'Planner',
  registers: 'Registers',
  signoff: 'Sign-off',
  export: 'Export',
  import: 'Import',
  board: 'Board editor',
  doctor: 'Doctor',
}
export type Screen = keyof typeof SCREEN_TITLES
