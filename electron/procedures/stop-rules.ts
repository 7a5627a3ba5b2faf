import { cleanBitsToPass, judgeTally } from '@shared/ber/sequential-test'
import type { CountRecord } from '@shared/evidence/schema'
import type { StopRule } from './counter'

/** One go ends as "not yet" after this many times the bits of a clean pass. */
const LONGEST_GO = 10

/** The BER test's: the sequential test has decided, or the link or its settings did not hold. */
export function untilDecided(from: CountRecord, registersHold: () => Promise<boolean>): StopRule {
  const { goal, attempt } = from
  const lastBit = from.bits + LONGEST_GO * cleanBitsToPass(goal, { bits: 0, errors: 0, attempt })
  return async ({ bits, errors, lostWindows, saturatedWindows }, signal) => {
    if (saturatedWindows > 0) return 'overflow'
    if (lostWindows > 0) return 'lock-lost'
    const doRegistersHold = await registersHold()
    signal.throwIfAborted()
    if (!doRegistersHold) return 'register-changed'
    const isDecided = judgeTally(goal, { bits, errors, attempt }) !== 'not-yet'
    return isDecided || bits >= lastBit ? 'counted' : undefined
  }
}

/** The monitor's: only its signal or a fault ends it. */
export const untilStopped: StopRule = async () => undefined
