import { INVENTED_MARK } from '@shared/chips/isl76322-map'
import { inputError } from '@shared/errors'
import type { ImportOptions } from '@shared/imports'
import { MEGABYTE, plainText, readText } from '../text-file'
import { parseAardvark } from './aardvark'
import { parseI2cdump } from './i2cdump'
import type { Capture } from './operations'
import { parseSequenceJson, parseSourceExport } from './own-exports'
import { parseRegisterCsv } from './register-csv'
import { parseSaleaeAnalyzer, parseSaleaeTable } from './saleae'
import { parseScript } from './script'
import { parseSigrok } from './sigrok'

export const MAX_CAPTURE_BYTES = 128 * MEGABYTE

/** A script's comments may quote any other format, so its first line is heeded first. */
const parseMarkedScript: typeof parseScript = (text, options) =>
  /^\s*#!.*sh\b/.test(text.slice(0, 200)) ? parseScript(text, options) : undefined

/** The formats with the surest marks come first. */
const PARSERS = [
  parseSequenceJson,
  parseMarkedScript,
  parseSourceExport,
  parseAardvark,
  parseSaleaeTable,
  parseSaleaeAnalyzer,
  parseRegisterCsv,
  parseI2cdump,
  parseSigrok,
  parseScript,
]

export function parseCapture(text: string, options: ImportOptions = {}): Capture {
  const plain = plainText(text)
  for (const parser of PARSERS) {
    const capture = parser(plain, options)
    if (!capture) continue
    if (capture.registers?.length || capture.operations?.some(({ kind }) => kind !== 'delay'))
      return { ...capture, isInvented: plain.toLowerCase().includes(INVENTED_MARK) }
    throw inputError(
      'no-transfers',
      `The file looks like ${capture.format}, but holds no register and no I²C transfer.`,
    )
  }
  throw inputError(
    'unknown-format',
    'The format was not recognised. Linkbench reads i2cdump, i2c-tools scripts, Saleae and sigrok ' +
      'exports, Aardvark XML, CSV with an "address" and a "value" column, and its own exports.',
  )
}

export async function readCapture(path: string, options: ImportOptions): Promise<Capture> {
  return parseCapture(await readText(path, MAX_CAPTURE_BYTES), options)
}
