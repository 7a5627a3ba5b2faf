import type { coreCalls } from '@shared/api/core'
import type { Handlers } from '@shared/api/define'
import type { BusLog } from '../board/bus-log'
import { diagnostics } from '../diagnostics'
import type { Store } from '../store'
import type { UserData } from '../user-data'
import type { Jobs } from '../work/jobs'

interface Parts {
  store: Store
  jobs: Jobs
  busLog: BusLog
  userData: UserData
}

export function coreHandlers({ store, jobs, busLog, userData }: Parts): Handlers<typeof coreCalls> {
  return {
    'state.get': () => store.state,
    'job.cancel': () => jobs.cancel(),
    'job.answer': ({ id, done }) => jobs.answer(id, done),
    'app.diagnostics': () => diagnostics(store, busLog, userData),
    async 'app.setTheme'({ theme }) {
      store.set({ theme })
      await userData.remember({ theme })
    },
  }
}
