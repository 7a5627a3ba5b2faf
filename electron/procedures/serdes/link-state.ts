import type { LinkState } from '@shared/api/state'
import type { Kit } from '../../chips/kit'

export function canReadLock(kit: Kit): boolean {
  return kit.has('deserializer') && kit.boardOf('deserializer').hasPin('STATUS')
}

export async function readLock(kit: Kit): Promise<boolean> {
  return (await kit.boardOf('deserializer').getSignal('STATUS')) === 1
}

export async function readSerdesLink(kit: Kit): Promise<LinkState> {
  if (!canReadLock(kit)) return { status: 'unknown', summary: 'STATUS not wired', stages: [] }
  const ok = await readLock(kit)
  const stages = [{ label: 'Lock', ok }]
  return ok
    ? { status: 'up', summary: 'Link up', stages }
    : { status: 'down', summary: 'No lock', stages }
}
