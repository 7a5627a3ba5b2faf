// The logs of BER runs, in one folder.
import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { RunView, StoredRun } from '@shared/monitor'
import { isBeingWritten, peekRunLog, readRunLog } from '../../formats/run-log'
import { Recording } from '../../procedures/recording'

const EXTENSION = '.jsonl'
const MAX_LISTED = 100

export function runPath(folder: string, id: string): string {
  return join(folder, id + EXTENSION)
}

export function newRunId(startedAt: string, kit: string): string {
  return `${startedAt.replace(/[:.]/g, '-')}-${kit}`
}

/** Newest first. A file that is no run log is left out, and left alone. */
export async function listRuns(folder: string): Promise<StoredRun[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith(EXTENSION))
  const runs: StoredRun[] = []
  for (const name of names.sort().reverse().slice(0, MAX_LISTED)) {
    const id = basename(name, EXTENSION)
    const path = join(folder, name)
    // Asked first: a run that ends in between is closed by the time that it is read.
    const isLive = await isBeingWritten(path)
    const log = await peekRunLog(path).catch(() => undefined)
    if (log) runs.push({ id, info: log.info, isLive, wasInterrupted: !log.isClosed && !isLive })
  }
  return runs
}

export async function openRun(path: string): Promise<RunView> {
  const recording = new Recording((await peekRunLog(path)).info)
  for await (const entry of readRunLog(path)) {
    if ('sample' in entry) recording.add(entry.sample)
    else recording.mark(entry.mark)
  }
  return recording.view()
}
