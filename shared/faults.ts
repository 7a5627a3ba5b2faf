/** What can be made to go wrong on a demo kit. */
export const FAULTS = {
  'no-cable': { label: 'Cable unplugged', needsPhy: false },
  'no-phy-link': { label: 'No Ethernet link', needsPhy: true },
  'slow-partner': { label: '10BASE-T partner', needsPhy: true },
  'hidden-phy': { label: 'PHY at an unreachable address', needsPhy: true },
  nack: { label: 'Chip does not acknowledge', needsPhy: false },
  'stuck-bus': { label: 'SDA stuck low', needsPhy: false },
  silent: { label: 'Bridge stops answering', needsPhy: false },
  unplug: { label: 'USB unplugged', needsPhy: false },
}
export type Fault = keyof typeof FAULTS
