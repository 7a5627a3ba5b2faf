import type { LockRecord } from '@shared/evidence/schema'
import type { Kit } from '../chips/kit'
import { PROCEDURES } from './kits'

/** Lock alone proves no BER however long it is watched, so a few seconds are enough. */
const READINGS = 600
const INTERVAL_MS = 5
/** The side channel takes under 1 % of the time. More dips than this are the link's own. */
const MOST_DIP_SHARE = 0.025

export async function watchLock(kit: Kit, signal: AbortSignal): Promise<LockRecord> {
  const startMs = kit.clock.nowMs()
  const seen = { held: 0, dipped: 0, lost: 0 }
  for (let reading = 0; reading < READINGS; reading++) {
    await kit.clock.sleep(INTERVAL_MS, signal)
    seen[await PROCEDURES[kit.profile.kit].readLock(kit)]++
  }
  const dips = seen.dipped <= MOST_DIP_SHARE * READINGS ? seen.dipped : 0
  return {
    readings: READINGS,
    lowReadings: seen.lost + seen.dipped - dips,
    ...(dips > 0 && { dips }),
    durationS: (kit.clock.nowMs() - startMs) / 1000,
  }
}
