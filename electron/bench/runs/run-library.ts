// The logs of BER runs, in one folder.
import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { RunView, StoredRun } from '@shared/monitor'
import { peekRunLog, readRunLog } from '../../formats/run-log'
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
export async function listRuns(folder: string, openId: string | undefined): Promise<StoredRun[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith(EXTENSION))
  const runs: StoredRun[] = []
  for (const name of names.sort().reverse().slice(0, MAX_LISTED)) {
    const id = basename(name, EXTENSION)
    const log = await peekRunLog(join(folder, name)).catch(() => undefined)
    if (log) runs.push({ id, info: log.info, wasInterrupted: !log.isClosed && id !== openId })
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
