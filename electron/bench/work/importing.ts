// Reads a dump, capture or script, and explains it.
import type { ChipRole } from '@shared/chips'
import { userMap } from '@shared/chips/isl76322-map'
import { inputError } from '@shared/errors'
import type { ImportOptions, ImportReport } from '@shared/imports'
import type { Profile } from '@shared/profile'
import type { Project } from '@shared/project'
import type { Snapshot } from '@shared/snapshots'
import { toConsoleScript } from '../../formats/console/from-capture'
import { explainCapture } from '../../formats/import/explain'
import { parseCapture, readCapture } from '../../formats/import/read-capture'
import { compareWith } from '../../procedures/compare'
import { plainSequence } from '../../procedures/kits'

export interface ImportRequest extends ImportOptions {
  path: string
  maxWrites?: number
  project: Project
  profile: Profile
}

export async function importFile(request: ImportRequest): Promise<ImportReport> {
  const { project, maxWrites = Infinity } = request
  const profile = { ...request.profile, registerMap: userMap(request.profile.registerMap) }
  const capture = await readCapture(request.path, request)
  const { finalValues, ...report } = explainCapture(
    capture,
    request.chip,
    profile.registerMap,
    maxWrites,
  )
  const rows = await compareWith(
    plainSequence(profile, project),
    profile,
    (_, address) => finalValues.get(address) ?? null,
  )
  return { ...report, comparison: rows.filter(({ chip }) => chip === report.chip) }
}

/** What one chip holds at the end of a file. */
export async function importValues(
  request: ImportOptions & { path: string; chip: ChipRole },
): Promise<Pick<Snapshot, 'values' | 'origin'>> {
  const capture = await readCapture(request.path, request)
  const { finalValues } = explainCapture(capture, request.chip, undefined, 0)
  if (finalValues.size === 0)
    throw inputError('no-transfers', `The file shows no register of the ${request.chip}.`)
  const values = [...finalValues].sort(([a], [b]) => a - b)
  return { values, origin: capture.isInvented ? 'demo' : 'file' }
}

export async function importScript(
  request: ImportOptions & ({ path: string } | { text: string }),
): Promise<string> {
  const capture =
    'text' in request
      ? parseCapture(request.text, request)
      : await readCapture(request.path, request)
  return toConsoleScript(capture, request.chip)
}
