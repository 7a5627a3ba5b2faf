import { rm } from 'node:fs/promises'
import type { Handlers } from '@shared/api'
import { MAX_PRUNED_RUNS } from '@shared/api/monitor'
import { inputError } from '@shared/base/errors'
import { MAX_LISTED_RUNS, type StoredRun } from '@shared/ber/monitor'
import { isBeingWritten, peekRunLog } from '../../formats/run-log'
import { changeRunNotes, notesPathOf } from '../../formats/run-notes'
import type { Instruments } from '../instruments'
import { findRuns, runPath, storedRun } from './run-library'

const DAY_MS = 86_400_000

function mayPrune({ name, isLive }: StoredRun): boolean {
  return !name && !isLive
}

/** The user's list of runs, the live one among them. */
export class StoredRuns {
  constructor(private readonly parts: Pick<Instruments, 'monitor' | 'userData' | 'workers'>) {}

  readonly handlers: Handlers<'runs'> = {
    'runs.list': async (filter) => {
      await this.parts.monitor.flushLog()
      return findRuns(this.folder, filter, MAX_LISTED_RUNS)
    },

    'runs.rename': async ({ id, name }) => {
      await this.parts.monitor.flushLog()
      const path = runPath(this.folder, id)
      await peekRunLog(path)
      await changeRunNotes(path, { name: name || undefined })
    },

    'runs.prunable': async ({ olderThanDays, ...filter }) => {
      await this.parts.monitor.flushLog()
      const newestMs = Date.now() - olderThanDays * DAY_MS
      const isDue = (run: StoredRun): boolean =>
        mayPrune(run) && Date.parse(run.info.startedAt) <= newestMs
      const runs = await findRuns(this.folder, filter, MAX_PRUNED_RUNS, isDue)
      return runs.map(({ id }) => id)
    },

    'runs.prune': async ({ ids }) => {
      let count = 0
      for (const id of ids) {
        const run = await storedRun(this.folder, id)
        if (!run || !mayPrune(run)) continue
        await this.remove(id)
        count++
      }
      return count
    },

    'runs.open': ({ id }) => this.parts.workers.run('openRun', runPath(this.folder, id)),
    'runs.remove': ({ id }) => this.remove(id),

    'runs.toCsv': async ({ id }) => {
      const content = await this.parts.workers.run('runLogToCsv', runPath(this.folder, id))
      return { name: `${id}.csv`, content }
    },
  }

  private async remove(id: string): Promise<void> {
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
