import type { LinkState } from '@shared/api/state'
import type { Kit } from '../../chips/kit'
import type { LockReading } from '../sampler'

/** Longer than the side channel's two lines, and shorter than a frame. */
const REREAD_AFTER_MS = 1

export function canReadLock(kit: Kit): boolean {
  return kit.has('deserializer') && kit.boardOf('deserializer').hasPin('STATUS')
}

/** STATUS may fall while the side channel has the line, so a low is believed only the second time. */
export async function readStatus(kit: Kit): Promise<LockReading> {
  const board = kit.boardOf('deserializer')
  if (await board.getSignal('STATUS')) return 'held'
  await kit.clock.sleep(REREAD_AFTER_MS)
  return (await board.getSignal('STATUS')) ? 'dipped' : 'lost'
}

export async function readLock(kit: Kit): Promise<boolean> {
  return (await readStatus(kit)) !== 'lost'
}

export async function readSerdesLink(kit: Kit): Promise<LinkState> {
  if (!canReadLock(kit)) return { status: 'unknown', summary: 'STATUS not wired', stages: [] }
  const ok = await readLock(kit)
  const stages = [{ label: 'Lock', ok }]
  return ok
    ? { status: 'up', summary: 'Link up', stages }
    : { status: 'down', summary: 'No lock', stages }
}
