import { scaledMs } from '@shared/base/clock'
import { inputError } from '@shared/base/errors'
import { lineRateBps } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import type { Kit } from '../../chips/kit'
import { LOST, WINDOW_REAL_MS, type Reading, type Sampler } from '../sampler'
import { canReadLock, readLock } from './link-state'

const LOCK_POLLS = 20

export interface Dwell {
  durationMs: number
  lockPolls: number
}

const COUNTER_FULL = 0xff
/** A full counter is tried again over these shorter windows. */
const SHORTER_WINDOWS_MS = [200, 5]

function counterAddress(kit: Kit): number | undefined {
  return kit.has('deserializer') ? kit.profile.registerMap?.errorCounter?.address : undefined
}

function requireLockPin(kit: Kit): void {
  if (canReadLock(kit)) return
  throw inputError(
    'no-status-pin',
    "The deserializer's STATUS has no bridge pin, so the link cannot be watched.",
  )
}

async function lockedShareOver(
  kit: Kit,
  { durationMs, lockPolls }: Dwell,
  signal: AbortSignal,
): Promise<number> {
  let locked = 0
  for (let poll = 0; poll < lockPolls; poll++) {
    await kit.clock.sleep(durationMs / lockPolls, signal)
    if (await readLock(kit)) locked++
  }
  return locked / lockPolls
}

/** Watches STATUS for a while, and the error counter too where the map has one. */
export async function watchLink(
  kit: Kit,
  setup: SerdesSetup,
  dwell: Dwell,
  signal: AbortSignal,
): Promise<Reading> {
  const address = counterAddress(kit)
  if (address === undefined) {
    return {
      ...LOST,
      status: 'lock-only',
      lockedShare: await lockedShareOver(kit, dwell, signal),
    }
  }
  const chip = kit.chip('deserializer')
  const countDuring = async (
    activity: () => Promise<unknown>,
  ): Promise<{ bits: number; errors: number }> => {
    await chip.read(address)
    const startMs = kit.clock.nowMs()
    await activity()
    const errors = await chip.read(address)
    return {
      errors,
      bits: Math.round((lineRateBps(setup.pclkMhz) * (kit.clock.nowMs() - startMs)) / 1000),
    }
  }

  let lockedShare = 0
  let count = await countDuring(
    async () => (lockedShare = await lockedShareOver(kit, dwell, signal)),
  )
  // A counter with no signal to judge may well stay at 0.
  if (lockedShare === 0 || (lockedShare < 1 && count.errors === 0)) return { ...LOST, lockedShare }
  const hadOverflow = count.errors >= COUNTER_FULL
  for (const windowMs of SHORTER_WINDOWS_MS.filter((ms) => ms < dwell.durationMs)) {
    if (count.errors < COUNTER_FULL) break
    const shorter = await countDuring(() => kit.clock.sleep(windowMs, signal))
    if (shorter.errors > 0) count = shorter
  }
  const status = count.errors < COUNTER_FULL ? 'counted' : 'saturated'
  return { status, ...count, lockedShare, ...(hadOverflow && { hadOverflow }) }
}

export function serdesSampler(kit: Kit, setup: SerdesSetup): Sampler {
  requireLockPin(kit)
  const countsErrors = counterAddress(kit) !== undefined
  const isUserCounter = kit.profile.registerMap?.origin === 'user'
  const counter = isUserCounter
    ? "the register map's error counter"
    : 'an error counter that is invented for the demo: the datasheet has none'
  return {
    countsErrors,
    isUserCounter,
    bitsPerSecond: lineRateBps(setup.pclkMhz),
    method: countsErrors
      ? `Serializer to deserializer, from ${counter}. The BER assumes one wrong bit for each count, at the project's pixel clock.`
      : 'The share of readings in which STATUS is high. Lock is not a BER, and the register map has no error counter.',
    next: (signal) =>
      watchLink(
        kit,
        setup,
        { durationMs: scaledMs(kit.clock, WINDOW_REAL_MS), lockPolls: LOCK_POLLS },
        signal,
      ),
  }
}
