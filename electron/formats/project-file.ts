import { basename } from 'node:path'
import type { SavedFiles } from '@shared/api/files'
import { inputError } from '@shared/base/errors'
import { projectSchema, type Project } from '@shared/project'
import { validate } from '@shared/base/validate'
import { withFileLock } from './io/file-lock'
import { checkSameKind, fingerprintOf, keepCopy, readExisting, textOf } from './io/replacing'
import { saveError, writeDraft } from './io/save-file'
import { MEGABYTE, readText } from './io/text-file'
import { checkFormat, NEWEST_VERSIONS, parseJson, toReadableJson } from './io/versioned-json'
import { withPossibleSource } from './stored-sources'

const FORMAT = 'linkbench-project'
const MAX_BYTES = 16 * MEGABYTE

export function projectFromJson(json: unknown, name: string): Project {
  const fields = { ...checkFormat(json, name, FORMAT) }
  // Later versions only added fields, so version 1 opens as it is. Its results are no evidence.
  if (fields.version === 1 && 'evidence' in fields)
    throw inputError('damaged-file', `${name} is damaged: a version 1 project has no "evidence".`)
  delete fields.format
  delete fields.version
  const project = validate(projectSchema, fields, name, 'damaged-file')
  return { ...project, evidence: project.evidence.map(withPossibleSource) }
}

/** The fingerprint tells a later save whether the file is still the one that was read. */
export async function openProject(
  path: string,
): Promise<{ project: Project; fingerprint: string }> {
  const name = basename(path)
  const text = await readText(path, MAX_BYTES)
  return { project: projectFromJson(parseJson(text, name), name), fingerprint: fingerprintOf(text) }
}

export async function readProject(path: string): Promise<Project> {
  return (await openProject(path)).project
}

/** Indented, unless only the plain form is within the size that can be opened. */
export function projectToText(project: Project): string {
  const json = { format: FORMAT, version: NEWEST_VERSIONS[FORMAT], ...project }
  for (const print of [toReadableJson, JSON.stringify]) {
    const text = print(json)
    if (Buffer.byteLength(text) <= MAX_BYTES) return text
  }
  throw inputError(
    'file-too-large',
    `The project was not saved: it is over ${MAX_BYTES / MEGABYTE} MB, and could not be opened again. Use a smaller cable file.`,
  )
}

/** `fingerprint` is that of the file when this project was last opened from it or saved to it, if it was. */
export async function checkProjectPath(path: string, fingerprint?: string): Promise<void> {
  checkExisting(path, await readExisting(path), fingerprint)
}

function checkExisting(path: string, existing: Buffer | undefined, fingerprint?: string): void {
  if (!existing) return
  checkSameKind(path, existing, FORMAT)
  if (fingerprint && fingerprint !== fingerprintOf(textOf(existing))) {
    const reason = 'it has changed on disk since it was opened. Save under another name'
    throw saveError(path, reason, 'changed-on-disk')
  }
}

/** With no fingerprint, what is at the path is another project, which is kept as a copy. */
export async function saveProject(
  path: string,
  project: Project,
  fingerprint?: string,
): Promise<{ fingerprint: string; copies: SavedFiles['copies'] }> {
  const text = projectToText(project)
  // What would not open again must not replace what does.
  projectFromJson(JSON.parse(text), 'The project to be saved')
  const draft = await writeDraft(path, text)
  try {
    return await withFileLock(path, async () => {
      const existing = await readExisting(path)
      checkExisting(path, existing, fingerprint)
      const wouldBeLost = existing && !fingerprint && textOf(existing) !== text
      const copies = wouldBeLost ? [{ of: path, path: await keepCopy(path, 'replaced') }] : []
      await draft.commit()
      return { fingerprint: fingerprintOf(text), copies }
    })
  } finally {
    await draft.discard()
  }
}
