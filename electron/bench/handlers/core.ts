import { readFile } from 'node:fs/promises'
import { arch, homedir, release } from 'node:os'
import type { coreCalls } from '@shared/api/core'
import type { Handlers } from '@shared/api/define'
import { describeCable, describeSettings } from '@shared/describe'
import { hex } from '@shared/numbers'
import { VERSION } from '@shared/version'
import type { Context } from '../context'

const RECENT_LINES = 40

async function diagnostics({ store, busLog, userData }: Context): Promise<string> {
  const { connection, link, project } = store.state
  const traffic = busLog.read(false).map(({ action, target, value, decoded }) => {
    return `${action} ${target} ${value === undefined ? '' : hex(value)} ${decoded}`
  })
  await userData.flush()
  const logPath = userData.pathOf('linkbench.log')
  const log = logPath ? await readFile(logPath, 'utf8').catch(() => '') : ''
  const { electron = 'none', node } = process.versions
  return [
    `Linkbench ${VERSION}, Electron ${electron}, Node ${node}, ${process.platform} ${release()} ${arch()}`,
    `Connection: ${connection ? JSON.stringify(connection) : 'none'}`,
    `Link: ${link?.summary ?? 'none'}`,
    `Project: ${describeCable(project)}; ${describeSettings(project)}`,
    '\nBus log:',
    ...traffic.slice(-RECENT_LINES),
    '\nApplication log:',
    ...log.split('\n').slice(-RECENT_LINES),
  ]
    .join('\n')
    .replaceAll(homedir(), '~')
}

export function coreHandlers(context: Context): Handlers<typeof coreCalls> {
  const { store, jobs, userData } = context
  return {
    'state.get': () => store.state,
    'job.cancel': () => jobs.cancel(),
    'job.answer': ({ id, done }) => jobs.answer(id, done),
    'app.diagnostics': () => diagnostics(context),
    async 'app.setTheme'({ theme }) {
      store.set({ theme })
      await userData.remember({ theme })
    },
  }
}
