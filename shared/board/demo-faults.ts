import type { KitKind } from '../chips'

/** What can be made to go wrong on a demo kit. */
export const FAULTS = {
  'no-cable': { label: 'Cable unplugged' },
  'no-phy-link': { label: 'No Ethernet link', onlyOn: 'sloc' },
  'slow-partner': { label: '10BASE-T partner', onlyOn: 'sloc' },
  'hidden-phy': { label: 'PHY at an unreachable address', onlyOn: 'sloc' },
  unterminated: { label: 'No 75 Ω load at the scope', onlyOn: 'sloc' },
  'double-terminated': { label: 'Two 75 Ω loads at the scope', onlyOn: 'sloc' },
  'status-dips': { label: 'STATUS dips for the side channel', onlyOn: 'serdes' },
  'wrong-strap': { label: 'Chip strapped to another address' },
  nack: { label: 'Chip does not acknowledge' },
  'stuck-bus': { label: 'SDA stuck low' },
  silent: { label: 'Bridge stops answering' },
  unplug: { label: 'USB unplugged' },
} as const
export type Fault = keyof typeof FAULTS

export function faultsOf(kit: KitKind): Fault[] {
  const faults: [string, { label: string; onlyOn?: KitKind }][] = Object.entries(FAULTS)
  return faults.filter(([, { onlyOn = kit }]) => onlyOn === kit).map(([name]) => name as Fault)
}
