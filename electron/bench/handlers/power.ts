import type { Handlers } from '@shared/api/define'
import type { powerCalls } from '@shared/api/power'
import type { Power } from '../board/power'

export function powerHandlers(power: Power): Handlers<typeof powerCalls> {
  return {
    'power.sequence': () => power.sequence,
    'power.up': (options) => power.up(options?.keepsPower),
    'power.apply': () => power.apply(),
    'power.down': () => power.down(),
    'power.lastRun': () => power.lastRun,
  }
}
