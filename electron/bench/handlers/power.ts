import type { Handlers } from '@shared/api/define'
import type { powerCalls } from '@shared/api/power'
import type { RunReport } from '@shared/sequence'
import { buildSequence } from '../../procedures/kits'
import type { Context } from '../context'
import { applySettings, powerDown, powerUp } from '../board/power'

export function powerHandlers(context: Context): Handlers<typeof powerCalls> {
  let lastRun: RunReport | null = null
  context.store.subscribe((event) => {
    if (event.name === 'power.run') lastRun = event.payload
    if (event.name === 'state' && event.payload.connection === null) lastRun = null
  })
  return {
    'power.sequence': () => buildSequence(context.profile, context.projects.project),
    'power.up': () => powerUp(context),
    'power.apply': () => applySettings(context),
    'power.down': () => powerDown(context),
    'power.lastRun': () => lastRun,
  }
}
