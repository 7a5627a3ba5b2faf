import { printParseErrorCode, visit, type ParseErrorCode } from 'jsonc-parser'
import { inputError, messageOf } from '@shared/base/errors'
import { PROFILE_VERSION } from '@shared/board/profile'

/** The version in which each format is written. To raise one, see docs/file-formats.md. */
export const NEWEST_VERSIONS: Record<string, number> = {
  'linkbench-project': 5,
  'linkbench-board': PROFILE_VERSION,
  'linkbench-run': 1,
  'linkbench-run-notes': 1,
  'linkbench-sequence': 2,
}

/** JSON.parse names no line, and often no position. */
function firstMistake(text: string): string | undefined {
  let found: string | undefined
  const onError = (code: ParseErrorCode, _offset: number, _length: number, line: number): never => {
    const what = printParseErrorCode(code)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase()
    found = `line ${line + 1}: ${what}. Look there and just before it`
    throw new Error(found)
  }
  try {
    visit(text, { onError }, { disallowComments: true })
  } catch {
    // It ends at the first mistake, or where the nesting is too deep to follow.
  }
  return found
}

export function parseJson(text: string, name: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    const cause = firstMistake(text) ?? messageOf(error)
    throw inputError('damaged-file', `${name} is damaged, or is not JSON: ${cause}.`)
  }
}

/** Checks the `format` and `version` that every Linkbench file starts with. */
export function checkFormat(value: unknown, name: string, format: string): Record<string, unknown> {
  const newestVersion = NEWEST_VERSIONS[format]
  const fields = (typeof value === 'object' && value !== null ? value : {}) as Record<
    string,
    unknown
  >
  if (fields.format !== format) {
    throw inputError('wrong-file', `${name} is not a ${format} file: its "format" must say so.`)
  }
  if (typeof fields.version === 'number' && fields.version > newestVersion) {
    throw inputError(
      'newer-version',
      `${name} is from a newer Linkbench: it has version ${fields.version}, and this one reads up to ${newestVersion}. Update Linkbench.`,
    )
  }
  if (!Number.isInteger(fields.version) || (fields.version as number) < 1) {
    throw inputError('damaged-file', `${name} is damaged: it has no valid "version".`)
  }
  return fields
}

/** Indented, with each list of numbers on one line. */
export function toReadableJson(value: unknown): string {
  const numbers = /\[\n[-+\d.e,\snul]+\]/g
  const inOneLine = (list: string): string => list.replace(/\s/g, '').replaceAll(',', ', ')
  return `${JSON.stringify(value, undefined, 2).replace(numbers, inOneLine)}\n`
}
