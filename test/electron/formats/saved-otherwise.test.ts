// However a file was saved, it gives the same result.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { decodeText } from '../../../electron/formats/io/text-file'
import { imported } from '../../support/imports'
import {
  CABLE_CASES,
  CASES_FOLDER,
  DUMP_CASES,
  triples,
  valuesOf,
  WRITE_CASES,
} from '../../support/reader-cases'
import { CSV_SAVED_AS, SAVED_AS } from '../../support/saved-as'
import { parseChannel } from '../../support/parse-channel'

const titled = (title) => ({ 'a title': (text) => Buffer.from(`${title}\n${text}`) })
const { 'upper case': upper, 'lower case': lower } = CSV_SAVED_AS

/** Letter case is part of the meaning in the shell and in C. */
const WAYS = {
  csv: CSV_SAVED_AS,
  txt: { ...SAVED_AS, upper, lower, ...titled('Camera 7, second try') },
  s2p: { ...SAVED_AS, upper, lower, ...titled('! Camera 7') },
  sh: { ...SAVED_AS, ...titled('# Camera 7') },
  c: { ...SAVED_AS, ...titled('/* Camera 7 */') },
}

function eachWay(name, check) {
  const text = readFileSync(join(CASES_FOLDER, name), 'utf8')
  const ways = WAYS[name.split('.').at(-1)]
  test.each(Object.keys(ways))('%s', (way) => check(decodeText(ways[way](text))))
}

describe.each(CABLE_CASES)('%s', (name, atHz, throughDb) => {
  eachWay(name, (text) =>
    expect(parseChannel(text, name, { atHz }).throughDb).toBeCloseTo(throughDb, 3),
  )
})

describe.each(['03-per-100m-first.csv', '07-pdf-paste.txt', '25-row-as-header.csv'])(
  'the length in %s',
  (name) => {
    eachWay(name, (text) => expect(parseChannel(text, name).cable.lengthM).toBe(100))
  },
)

describe.each(WRITE_CASES)('%s', (name, writes, chip) => {
  eachWay(name, (text) => expect(triples(imported(text, { chip }))).toEqual(writes))
})

describe.each(DUMP_CASES)('%s', (name, values) => {
  eachWay(name, (text) => expect(valuesOf(imported(text))).toEqual(values))
})
