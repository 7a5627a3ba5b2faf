// Apart from goal.ts, since a sweep's worker uses it and must not load the schema library.
import type { Direction } from './direction'
import type { Goal, LinkGoal } from './goal'

export function goalIn(goal: LinkGoal, direction: Direction): Goal {
  const { targetBer, confidence, burstErrors, uplinkBer } = goal
  return {
    targetBer: direction === 'uplink' ? (uplinkBer ?? targetBer) : targetBer,
    confidence,
    ...(burstErrors && { burstErrors }),
  }
}
