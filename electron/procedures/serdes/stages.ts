import { LinkbenchError } from '@shared/errors'
import type { Kit } from '../../chips/kit'
import type { Stage } from '../stages'
import { canReadLock, readLock } from './link-state'
import { NO_LOCK } from './sequence'

export function serdesStages(kit: Kit): Stage[] {
  const lock = async (): Promise<string> => {
    if (await readLock(kit)) return 'STATUS is high.'
    throw LinkbenchError.from(NO_LOCK)
  }
  return canReadLock(kit) ? [{ title: 'Data link', check: lock }] : []
}
