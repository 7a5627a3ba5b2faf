// The one place where a user's file becomes text.
import { createReadStream } from 'node:fs'
import { readFile, stat } from 'node:fs/promises'
import { basename } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import type { TextSource } from '@shared/api/define'
import { inputError, LinkbenchError, messageOf } from '@shared/base/errors'

export const MEGABYTE = 1024 * 1024

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission was denied',
  EPERM: 'permission was denied',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than allowed',
  EROFS: 'the disk is read-only',
  EISDIR: 'that is a folder',
  EEXIST: 'a file is in the way',
  ENOTDIR: 'a file is in the way',
}

export function fileSystemReason(error: unknown): string {
  return REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)
}

/** Line 0 is for text that is no part of a file. */
export function lineError(code: string, line: number, message: string): LinkbenchError {
  return inputError(code, line ? `Line ${line}: ${message}` : message)
}

/** Runs `work` for one line of a file, and puts the line's number into its error. */
export function atLine<T>(line: number, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (!(error instanceof LinkbenchError)) throw error
    throw lineError(error.code, line, error.message)
  }
}

/** A piece of a user's file, short enough for a message. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{Cc}/gu, '?')}"`
}

function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes
  // Without a byte-order mark, UTF-16 shows by the zero beside its first letter.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be'
  return 'utf-8'
}

/** Line ends become \n. */
function checkedText(text: string): string {
  if (text.includes('\0'))
    throw inputError('not-text', 'This is not a text file. Export or save it as text or CSV.')
  return text.replace(/\r+\n?/g, (ends) => (ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length)))
}

/** Bytes that are no UTF-8 are taken as Latin-1, which keeps the ASCII right. */
export function decodeText(bytes: Buffer): string {
  let text: string
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
  } catch {
    text = bytes.toString('latin1')
  }
  return checkedText(text)
}

/** Undoes what terminals, chats and word processors do to pasted text. Line numbers stay. */
export function plainText(text: string): string {
  return stripVTControlCharacters(text)
    .replace(/^```\w*$/gm, '')
    .replace(/[\u00a0\u202f]/g, ' ')
    .replace(/[\u2212\u2013]/g, '-')
}

export function unreadableError(path: string, error: unknown): LinkbenchError {
  return inputError('unreadable-file', `${path} cannot be read: ${fileSystemReason(error)}.`)
}

function emptyError(path: string): LinkbenchError {
  return inputError('empty-file', `${basename(path)} is empty.`)
}

/** For a check before anything is read. */
export async function sizeWithin(path: string, maxBytes: number): Promise<number> {
  const info = await stat(path).catch((error) => Promise.reject(unreadableError(path, error)))
  if (!info.isFile())
    throw inputError('unreadable-file', `${path} cannot be read: it is not a file.`)
  if (info.size > maxBytes) {
    const size = (info.size / MEGABYTE).toFixed(1)
    throw inputError(
      'file-too-large',
      `${basename(path)} is too large: ${size} MB, over the limit of ${maxBytes / MEGABYTE} MB.`,
    )
  }
  if (info.size === 0) throw emptyError(path)
  return info.size
}

export async function readText(path: string, maxBytes: number): Promise<string> {
  await sizeWithin(path, maxBytes)
  const text = decodeText(
    await readFile(path).catch((error) => Promise.reject(unreadableError(path, error))),
  )
  if (!/\S/.test(text)) throw emptyError(path)
  return text
}

/** A file, or text that was pasted in its place. */
export async function readSource(source: TextSource, maxBytes: number): Promise<string> {
  if (source.path !== undefined) return readText(source.path, maxBytes)
  if (source.text?.trim()) return checkedText(source.text)
  throw inputError('empty-file', 'There is no file and no text to read.')
}

function decoderFor(start: Buffer): { decode(bytes: Buffer, options: { stream: true }): string } {
  try {
    new TextDecoder(encodingOf(start), { fatal: true }).decode(start, { stream: true })
    return new TextDecoder(encodingOf(start))
  } catch {
    return { decode: (bytes) => bytes.toString('latin1') }
  }
}

/** As `readText`, for a file that is too large to hold: its lines, a megabyte at a time. */
export async function* readLines(
  path: string,
  maxBytes: number,
): AsyncGenerator<{ lines: string[]; shareRead: number }> {
  const size = await sizeWithin(path, maxBytes)
  const stream = createReadStream(path, { highWaterMark: MEGABYTE, end: size })
  let decoder: ReturnType<typeof decoderFor> | undefined
  let rest = ''
  try {
    for await (const bytes of stream) {
      decoder ??= decoderFor(bytes)
      const text = rest + decoder.decode(bytes, { stream: true })
      // A carriage return at the end may have its line feed in the next piece.
      const end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r', text.length - 2)) + 1
      rest = text.slice(end)
      if (checkedText(rest).length > MEGABYTE)
        throw inputError('line-too-long', `${basename(path)} has a line of over 1 MB.`)
      const lines = checkedText(text.slice(0, end)).split('\n').slice(0, -1)
      yield { lines, shareRead: stream.bytesRead / size }
    }
  } catch (error) {
    throw error instanceof LinkbenchError ? error : unreadableError(path, error)
  }
  yield { lines: [rest], shareRead: 1 }
}

/** Each line with its number, without holding them all at once. */
export function* linesOf(text: string): Generator<[line: string, number: number]> {
  for (let start = 0, number = 1; start <= text.length; number++) {
    const found = text.indexOf('\n', start)
    const end = found < 0 ? text.length : found
    yield [text.slice(start, end), number]
    start = end + 1
  }
}

/** Returns the function that gives the line of a position in `text`. */
export function lineFinder(text: string): (position: number) => number {
  const ends: number[] = []
  for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) ends.push(at)
  return (position) => {
    let [low, high] = [0, ends.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (ends[middle] < position) low = middle + 1
      else high = middle
    }
    return low + 1
  }
}
