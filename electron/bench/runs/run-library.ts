// The logs of BER runs, in one folder.
import { readdir } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { RunFilter } from '@shared/api/monitor'
import type { RunView, StoredRun } from '@shared/ber/monitor'
import { isBeingWritten, peekRunLog, readRunLog } from '../../formats/run-log'
import { readRunNotes } from '../../formats/run-notes'
import { Recording } from '../../procedures/recording'

const EXTENSION = '.jsonl'

export function runPath(folder: string, id: string): string {
  return join(folder, id + EXTENSION)
}

export function newRunId(startedAt: string, kit: string): string {
  return `${startedAt.replace(/[:.]/g, '-')}-${kit}`
}

/** Undefined for a file that is no run log. Such a file is left out of every list, and left alone. */
export async function storedRun(folder: string, id: string): Promise<StoredRun | undefined> {
  const path = runPath(folder, id)
  // Asked first: a run that ends in between is closed by the time that it is read.
  const isLive = await isBeingWritten(path)
  const log = await peekRunLog(path).catch(() => undefined)
  if (!log) return undefined
  // They may have held a name, so the run gets one that keeps it from being pruned.
  const notes = await readRunNotes(path).catch(() => ({ name: 'Its notes cannot be read' }))
  return { id, info: log.info, ...notes, isLive, wasInterrupted: !log.isClosed && !isLive }
}

function matches(run: StoredRun, { kit, project, search = '' }: RunFilter): boolean {
  const { description, direction, source, startedAt } = run.info
  const parts = [
    run.name,
    run.project,
    description,
    run.endedWith,
    direction,
    source,
    startedAt.slice(0, 10),
  ]
  const text = parts.join(' ').toLowerCase()
  const words = search.toLowerCase().split(/\s+/)
  return (
    (kit === undefined || kit === run.info.kit) &&
    (project === undefined || project === run.project) &&
    words.every((word) => text.includes(word))
  )
}

/** Newest first. */
export async function findRuns(
  folder: string,
  filter: RunFilter,
  most: number,
  isWanted: (run: StoredRun) => boolean = () => true,
): Promise<StoredRun[]> {
  const names = (await readdir(folder).catch(() => [])).filter((name) => name.endsWith(EXTENSION))
  const runs: StoredRun[] = []
  for (const name of names.sort().reverse()) {
    const run = await storedRun(folder, basename(name, EXTENSION))
    if (run && matches(run, filter) && isWanted(run) && runs.push(run) === most) break
  }
  return runs
}

export async function openRun(path: string): Promise<RunView> {
  const recording = new Recording((await peekRunLog(path)).info)
  await readRunLog(path, (entry) => {
    if ('sample' in entry) recording.add(entry.sample)
    else recording.mark(entry.mark)
  })
  return recording.view()
}
