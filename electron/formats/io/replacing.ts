// What a save may replace. No file is lost by it: it is of the same kind, or kept, or left alone.
import { createHash } from 'node:crypto'
import { constants } from 'node:fs'
import { copyFile, readFile } from 'node:fs/promises'
import { checkReplaceable, saveError } from './save-file'
import { decodeText, fileSystemReason, MEGABYTE } from './text-file'
import { NEWEST_VERSIONS } from './versioned-json'

/** Nothing that Linkbench writes is larger. */
const MAX_BYTES = 64 * MEGABYTE

interface FileKind {
  format: string
  version: number
}

/** What is at a path that is about to be saved to. Undefined when there is nothing to lose. */
export async function readExisting(path: string): Promise<Buffer | undefined> {
  const existing = await checkReplaceable(path)
  if (!existing?.size) return undefined
  if (existing.size > MAX_BYTES) throw otherKindError(path)
  return readFile(path).catch((error) => {
    throw saveError(path, `what is there cannot be read, as ${fileSystemReason(error)}`)
  })
}

export function otherKindError(path: string): Error {
  return saveError(path, 'the file there is of another kind. Choose another name', 'wrong-file')
}

/** Empty for bytes that are no text. */
export function textOf(bytes: Buffer): string {
  try {
    return decodeText(bytes)
  } catch {
    return ''
  }
}

function parsed(text: string): Partial<FileKind> | undefined {
  try {
    return JSON.parse(text) ?? undefined
  } catch {
    return undefined
  }
}

/** The kind of one of Linkbench's own files. A run log has it on its first line. */
export function kindOf(bytes: Buffer): FileKind | undefined {
  const text = textOf(bytes)
  const { format, version } = parsed(text) ?? parsed(text.split('\n', 1)[0]) ?? {}
  const isOurs = typeof format === 'string' && format.startsWith('linkbench-')
  return isOurs ? { format, version: Number(version) } : undefined
}

/** Refuses a file of another kind than the one to be saved, or of a newer version. */
export function checkSameKind(path: string, existing: Buffer, format: string | undefined): void {
  const found = kindOf(existing)
  if (found?.format !== format) throw otherKindError(path)
  if (found && found.version > NEWEST_VERSIONS[found.format])
    throw saveError(path, 'the file there is from a newer Linkbench', 'newer-version')
}

/** The ending keeps it out of a build that takes every file of its kind. No earlier copy is replaced. */
export async function keepCopy(path: string, ending: string): Promise<string> {
  for (let number = 1; ; number++) {
    const copy = `${path}.${ending}${number > 1 ? `-${number}` : ''}`
    try {
      await copyFile(path, copy, constants.COPYFILE_EXCL)
      return copy
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST')
        throw saveError(path, `no copy of it could be kept, as ${fileSystemReason(error)}`)
    }
  }
}

export function fingerprintOf(content: string | Buffer): string {
  return createHash('sha256').update(content).digest('hex')
}
