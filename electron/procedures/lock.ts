import type { LockRecord } from '@shared/evidence/schema'
import type { Kit } from '../chips/kit'
import { PROCEDURES } from './kits'

/** Lock alone proves no BER however long it is watched, so a few seconds are enough. */
const READINGS = 600
const INTERVAL_MS = 5

export async function watchLock(kit: Kit, signal: AbortSignal): Promise<LockRecord> {
  const startMs = kit.clock.nowMs()
  let lowReadings = 0
  for (let reading = 0; reading < READINGS; reading++) {
    await kit.clock.sleep(INTERVAL_MS, signal)
    const { status } = await PROCEDURES[kit.profile.kit].readLink(kit)
    if (status !== 'up') lowReadings++
  }
  return { readings: READINGS, lowReadings, durationS: (kit.clock.nowMs() - startMs) / 1000 }
}
