// Numbers in a table whose radix the file may not state.
import type { ImportOptions } from '@shared/files/imports'
import { lineError, quoted } from '../io/text-file'

const MARKED: [pattern: RegExp, radix: number][] = [
  [/^0x([0-9a-f]+)$/i, 16],
  [/^([0-9a-f]+)h$/i, 16],
  [/^0b([01 ]{3,})$/i, 2],
  [/^(?:8'h|\$)([0-9a-f]+)$/i, 16],
  // Saleae's combined display: '225' (0xE1).
  [/\(0x([0-9a-f]+)\)$/i, 16],
]
const MAX_CELL_CHARS = 40

export function markedNumber(text: string): number | undefined {
  if (text.length > MAX_CELL_CHARS) return undefined
  for (const [pattern, radix] of MARKED) {
    const digits = pattern.exec(text)?.[1]
    if (digits) return parseInt(digits.replaceAll(' ', ''), radix)
  }
  return undefined
}

export function checkByte(value: number, text: string, line: number): number {
  if (value >= 0 && value <= 0xff) return value
  throw lineError(
    'not-a-byte',
    line,
    `${quoted(text)} is more than a byte. These chips have 8-bit addresses and values.`,
  )
}

/** A bare number is read only when `radix` is known, or when it is the same in hex and decimal. */
export function readByte(text: string, line: number, radix: ImportOptions['radix']): number {
  const marked = markedNumber(text)
  if (marked !== undefined) return checkByte(marked, text, line)
  if (!(radix === 'decimal' ? /^\d+$/ : /^[0-9a-f]+$/i).test(text)) {
    throw lineError(
      'bad-number',
      line,
      `${quoted(text)} is not a number. Export or write the numbers in hex.`,
    )
  }
  if (!radix && !/^0*\d$/.test(text)) {
    throw lineError(
      'ambiguous-radix',
      line,
      `${quoted(text)} could be hex or decimal. Say which with --radix, or write it with 0x.`,
    )
  }
  return checkByte(parseInt(text, radix === 'decimal' ? 10 : 16), text, line)
}

/** An analyser prints hex with 0x, so a bare digit is decimal, or a character of its ASCII display. */
export function analyserByte(text: string, line: number, { radix }: ImportOptions): number {
  const marked = markedNumber(text)
  if (marked !== undefined) return checkByte(marked, text, line)
  if (radix) return readByte(text, line, radix)
  throw lineError(
    'ambiguous-radix',
    line,
    `${quoted(text)} could be hex, decimal or ASCII. Export again in hex with 0x, or say which with --radix.`,
  )
}
