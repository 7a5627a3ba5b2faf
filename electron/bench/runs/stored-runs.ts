import { rm } from 'node:fs/promises'
import type { TextFile } from '@shared/api/files'
import { MAX_PRUNED_RUNS, type RunFilter } from '@shared/api/monitor'
import { inputError } from '@shared/base/errors'
import { MAX_LISTED_RUNS, type RunView, type StoredRun } from '@shared/ber/monitor'
import { isBeingWritten, peekRunLog } from '../../formats/run-log'
import { changeRunNotes, notesPathOf } from '../../formats/run-notes'
import type { UserData } from '../user-data'
import type { Workers } from '../work/workers'
import type { Monitor } from './monitor'
import { findRuns, runPath, storedRun } from './run-library'

interface Parts {
  monitor: Monitor
  userData: UserData
  workers: Workers
}

const DAY_MS = 86_400_000

function mayPrune({ name, isLive }: StoredRun): boolean {
  return !name && !isLive
}

/** The user's list of runs, the live one among them. */
export class StoredRuns {
  constructor(private readonly parts: Parts) {}

  async list(filter: RunFilter): Promise<StoredRun[]> {
    await this.parts.monitor.flushLog()
    return findRuns(this.folder, filter, MAX_LISTED_RUNS)
  }

  async rename(id: string, name: string): Promise<void> {
    await this.parts.monitor.flushLog()
    const path = runPath(this.folder, id)
    await peekRunLog(path)
    await changeRunNotes(path, { name: name || undefined })
  }

  async prunable(filter: RunFilter, olderThanDays: number): Promise<string[]> {
    await this.parts.monitor.flushLog()
    const newestMs = Date.now() - olderThanDays * DAY_MS
    const isDue = (run: StoredRun): boolean =>
      mayPrune(run) && Date.parse(run.info.startedAt) <= newestMs
    const runs = await findRuns(this.folder, filter, MAX_PRUNED_RUNS, isDue)
    return runs.map(({ id }) => id)
  }

  async prune(ids: string[]): Promise<number> {
    let count = 0
    for (const id of ids) {
      const run = await storedRun(this.folder, id)
      if (!run || !mayPrune(run)) continue
      await this.remove(id)
      count++
    }
    return count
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
    for (const file of [path, notesPathOf(path)]) await rm(file, { force: true })
  }

  private get folder(): string {
    const folder = this.parts.userData.pathOf('runs')
    if (!folder) throw inputError('no-library', 'Only the app keeps a list of runs.')
    return folder
  }
}
