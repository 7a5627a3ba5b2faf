// A run's name and project, in a small file beside its log.
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { runNotesSchema, type RunNotes } from '@shared/ber/monitor'
import { validate } from '@shared/base/validate'
import { Mutex } from 'async-mutex'
import { saveAtomically } from './io/save-file'
import { readText } from './io/text-file'
import { checkFormat, NEWEST_VERSIONS, parseJson, toReadableJson } from './io/versioned-json'

const FORMAT = 'linkbench-run-notes'
const VERSION = NEWEST_VERSIONS[FORMAT]
const MAX_BYTES = 64 * 1024

/** The monitor and the user may change the same notes at once. */
const changing = new Mutex()

export function notesPathOf(logPath: string): string {
  return `${logPath}.notes`
}

export async function readRunNotes(logPath: string): Promise<RunNotes> {
  const path = notesPathOf(logPath)
  if (!existsSync(path)) return {}
  const name = basename(path)
  const fields = checkFormat(parseJson(await readText(path, MAX_BYTES), name), name, FORMAT)
  return validate(runNotesSchema, fields, name, 'damaged-file')
}

/** Notes that cannot be read are not replaced. */
export function changeRunNotes(logPath: string, change: RunNotes): Promise<void> {
  return changing.runExclusive(async () => {
    const notes = { format: FORMAT, version: VERSION, ...(await readRunNotes(logPath)), ...change }
    await saveAtomically(notesPathOf(logPath), toReadableJson(notes))
  })
}
