// One reading of a user's text, which must account for every line of it.
import { inputError } from '@shared/base/errors'
import type { Finding, Severity } from '@shared/base/findings'
import type { LineAccount, LineUse } from '@shared/files/imports'
import { FindingList } from './finding-list'
import { linesOf, MEGABYTE, plainText, quoted } from './text-file'

/** Of two things that are said of a line, the later one here stands. */
const USES: LineUse[] = ['harmless', 'used', 'reported']
const UNSEEN = 0
const LINES_BETWEEN_REPORTS = 20_000
const MAX_UNREAD_NAMED = 20
const MAX_SHOWN_CHARS = 200
/** It holds a number that could be a byte, a time or a loss. */
const HOLDS_DATA =
  /0x[0-9a-f]|\b[0-9a-f]{2}h?[\s,;:]+[0-9a-f]{2}h?\b|\bi2c(set|transfer)\b|^\W*\d[^a-z]*$|^\W*\d.*\d/i
const COMMENT = /^\s*("?#|\/\/|!|;)/

export class Reading {
  readonly text: string
  private readonly uses: Uint8Array
  private readonly found = new FindingList()
  private shareDone = 0

  constructor(
    text: string,
    private readonly onProgress?: (share: number) => void,
  ) {
    this.text = plainText(text)
    let count = 1
    for (let at = -1; (at = this.text.indexOf('\n', at + 1)) >= 0;) count++
    this.uses = new Uint8Array(count + 1)
  }

  get findings(): Finding[] {
    return this.found.all()
  }

  /** For a format whose reader needs more for each byte than the others. */
  requireWithin(maxBytes: number, subject: string): void {
    if (this.text.length <= maxBytes) return
    throw inputError('file-too-large', `${subject} may have ${maxBytes / MEGABYTE} MB at most.`)
  }

  /** The lines that are not blank. Going through them is what shows as progress. */
  *lines(firstLine = 1): Generator<[content: string, line: number]> {
    for (const entry of linesOf(this.text)) {
      const [content, line] = entry
      const share = (line % LINES_BETWEEN_REPORTS === 0 && line / this.uses.length) || 0
      if (share > this.shareDone) this.onProgress?.((this.shareDone = share))
      if (line >= firstLine && content.trim()) yield entry
    }
  }

  use(line: number): void {
    this.mark(line, 'used')
  }

  /** For a line that is known to have no bearing. */
  pass(line: number): void {
    this.mark(line, 'harmless')
  }

  /** For a line that was not taken as it stands. */
  report(severity: Severity, code: string, message: string, line: number): void {
    this.mark(line, 'reported')
    this.note(severity, code, message, line)
  }

  note(severity: Severity, code: string, message: string, line?: number): void {
    this.found.add(severity, code, message, line)
  }

  /** A line that no reader spoke for is harmless if it is a comment or holds no data. The rest are reported. */
  close(): void {
    let count = 0
    for (const [content, line] of this.lines()) {
      if (this.uses[line] !== UNSEEN) continue
      const start = content.slice(0, MAX_SHOWN_CHARS)
      if (COMMENT.test(start) || !HOLDS_DATA.test(start)) {
        this.pass(line)
        continue
      }
      const what = ++count <= MAX_UNREAD_NAMED ? quoted(content.trim()) : 'A further line'
      this.report('warning', 'unread-line', `${what} was not understood, and is left out.`, line)
    }
  }

  account(maxShown: number): LineAccount {
    const counts = { used: 0, harmless: 0, reported: 0 }
    const shown: LineAccount['shown'] = []
    for (const [content, line] of this.lines()) {
      const use = USES[this.uses[line] - 1]
      counts[use]++
      if (shown.length < maxShown)
        shown.push({ line, text: content.slice(0, MAX_SHOWN_CHARS), use })
    }
    return { ...counts, shown }
  }

  private mark(line: number, use: LineUse): void {
    this.uses[line] = Math.max(this.uses[line], USES.indexOf(use) + 1)
  }
}
