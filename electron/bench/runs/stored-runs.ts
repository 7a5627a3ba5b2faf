import { rm } from 'node:fs/promises'
import type { TextFile } from '@shared/api/files'
import { inputError } from '@shared/errors'
import type { RunView, StoredRun } from '@shared/monitor'
import { isBeingWritten } from '../../formats/run-log'
import type { UserData } from '../user-data'
import type { Workers } from '../work/workers'
import type { Monitor } from './monitor'
import { listRuns, runPath } from './run-library'

interface Parts {
  monitor: Monitor
  userData: UserData
  workers: Workers
}

/** The user's list of runs, the live one among them. */
export class StoredRuns {
  constructor(private readonly parts: Parts) {}

  async list(): Promise<StoredRun[]> {
    await this.parts.monitor.flushLog()
    return listRuns(this.folder)
  }

  open(id: string): Promise<RunView> {
    return this.parts.workers.run('openRun', runPath(this.folder, id))
  }

  async toCsv(id: string): Promise<TextFile> {
    const content = await this.parts.workers.run('runLogToCsv', runPath(this.folder, id))
    return { name: `${id}.csv`, content }
  }

  async remove(id: string): Promise<void> {
    const path = runPath(this.folder, id)
    await this.parts.monitor.flushLog()
    if (await isBeingWritten(path)) throw inputError('busy', 'This run is still being recorded.')
    await rm(path, { force: true })
  }

  private get folder(): string {
    const folder = this.parts.userData.pathOf('runs')
    if (!folder) throw inputError('no-library', 'Only the app keeps a list of runs.')
    return folder
  }
}
