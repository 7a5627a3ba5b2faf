import { readFile } from 'node:fs/promises'
import { arch, homedir, release } from 'node:os'
import { describeCable, describeSettings } from '@shared/project/describe'
import { hex } from '@shared/base/numbers'
import { VERSION } from '@shared/app/version'
import type { Basics } from './basics'

const RECENT_LINES = 40

/** Versions, state and recent traffic, as text for a support request. */
export async function diagnostics({ store, busLog, userData }: Basics): Promise<string> {
  const { connection, link, project } = store.state
  const traffic = busLog
    .read({ withBackground: false })
    .map(({ action, target, value, decoded }) => {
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
