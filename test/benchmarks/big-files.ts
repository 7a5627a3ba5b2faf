// A file for each reader, of any size.
import { appendFileSync, writeFileSync } from 'node:fs'
import { MAX_CABLE_BYTES } from '../../electron/formats/cable/channel-file'
import { MAX_FILE_POINTS } from '../../electron/formats/cable/sweep'
import { MAX_XML_BYTES } from '../../electron/formats/import/aardvark'
import { MAX_TRANSFERS } from '../../electron/formats/import/bus-stream'
import { MAX_SOURCE_BYTES } from '../../electron/formats/import/c-source'
import { MAX_CAPTURE_BYTES } from '../../electron/formats/import/read-capture'
import { MAX_SCRIPT_BYTES } from '../../electron/formats/import/script'
import { MEGABYTE } from '../../electron/formats/io/text-file'
import { CAPTURE_WRITERS } from '../support/captures'
import { iperfRun } from '../support/iperf'

const OWN_LIMITS = { 'a script': MAX_SCRIPT_BYTES, 'Aardvark XML': MAX_XML_BYTES }
const DUMP_HEAD = `    ${[...'0123456789abcdef'].map((digit) => ` ${digit}`).join(' ')}    0123456789abcdef\n`
const digits = (value) => (value % 256).toString(16).padStart(2, '0')
const gain = (index) => (1 - index / 4e6).toFixed(5)

const captures = Object.entries(CAPTURE_WRITERS).map(([name, { head, each, tail }]) => [
  name,
  {
    reader: 'import',
    maxBytes: OWN_LIMITS[name] ?? MAX_CAPTURE_BYTES,
    maxRows: MAX_TRANSFERS,
    head,
    row: (index) => each([0x1c, 0x19, index % 128], index),
    tail,
  },
])

/** A dump has 256 registers at most, so only what stands around it can reach the limit. */
const afterLog = (tail, expected) => ({
  reader: 'import',
  maxBytes: MAX_CAPTURE_BYTES,
  row: (index) => `[${index}.000000] usb 1-1: new high-speed device\n`,
  tail,
  expected,
})

/** `reader` is a measurement in child.ts, which must count the rows, or `expected` if that is given. */
export const BIG_FILES = {
  ...Object.fromEntries(captures),
  'a C table': {
    reader: 'import',
    maxBytes: MAX_SOURCE_BYTES,
    head: 'static const struct reg_sequence setup[] = {\n',
    row: (index) => `\t{ 0x19, 0x${digits(index % 128)} },\n`,
    tail: '};\n',
  },
  'a C export': {
    reader: 'import',
    maxBytes: MAX_SOURCE_BYTES,
    head: '#define DEVICE_ADDRESS 0x1C\n#define STEP_WRITE(address, value, mask) 0\n',
    row: (index) => `    STEP_WRITE(0x19, 0x${digits(index % 128)}, 0x7F),\n`,
  },
  'a Python export': {
    reader: 'import',
    maxBytes: MAX_SOURCE_BYTES,
    head: 'DEVICE = 0x1C\ndef write(bus, register, value):\n',
    row: (index) => `    write(bus, 0x19, 0x${digits(index % 128)})\n`,
  },
  'a sequence JSON': {
    reader: 'import',
    maxBytes: MAX_SOURCE_BYTES,
    head: '{"format":"linkbench-sequence","version":1,"project":"","cable":"","settings":"","chip":"tw3801","device":28,"powerDown":[],"powerUp":[\n',
    row: (index) =>
      `${index ? ',' : ''}{"action":"write","title":"","reason":"","register":"","address":25,"value":${index % 128},"mask":127,"fields":""}\n`,
    tail: ']}',
  },
  'an i2cdump after a long log': afterLog(
    `${DUMP_HEAD}00:${' 13'.repeat(16)}    ${'?'.repeat(16)}\n`,
    16,
  ),
  'a regmap dump after a long log': afterLog('0a: 13\n19: 40\n', 2),
  'a Touchstone file': {
    reader: 'cable',
    maxBytes: MAX_CABLE_BYTES,
    maxRows: MAX_FILE_POINTS,
    head: '[Version] 2.0\n# kHz S RI R 50\n[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Network Data]\n',
    row: (index) => `${index + 1} 0.1 0 ${gain(index)} 0 ${gain(index)} 0 0.1 0\n`,
    tail: '[End]\n',
  },
  'a loss table': {
    reader: 'cable',
    maxBytes: MAX_CABLE_BYTES,
    maxRows: MAX_FILE_POINTS,
    head: 'Freq(kHz),S11(MAG),S21(MAG),S21(DEG)\n',
    row: (index) => `${index + 1},0.10000,${gain(index)},-90.000\n`,
  },
  'an iperf3 result': {
    reader: 'iperf',
    maxBytes: 64 * MEGABYTE,
    head: `${JSON.stringify({ ...iperfRun(), intervals: undefined }).slice(0, -1)},"intervals":[`,
    row: (index) =>
      `${index ? ',' : ''}{"streams":[],"sum":{"start":${index},"end":${index + 1},"seconds":1,"bytes":3750000,"bits_per_second":3e7,"packets":2678,"omitted":false}}\n`,
    tail: ']}',
    expected: 30,
  },
  'a run log': {
    reader: 'runLog',
    maxBytes: 1024 * MEGABYTE,
    head: '{"format":"linkbench-run","version":1,"startedAt":"2026-12-01T10:00:00.000Z","kit":"sloc","direction":"uplink","source":"modelled","description":"500 m of RG59"}\n',
    row: (index) =>
      `{"sample":{"timeS":${index}.125,"status":"counted","bits":106954752,"errors":${index % 3}}}\n`,
    tail: '{"end":true}\n',
  },
}

/** Writes as many rows as the limits allow, and returns how many. */
export function writeBigFile(
  path,
  { head = '', row, tail = '', maxBytes, maxRows = Infinity },
): number {
  writeFileSync(path, '')
  let [rows, bytes, held] = [0, Buffer.byteLength(head + tail), head]
  for (; rows < maxRows; rows++) {
    const next = row(rows)
    bytes += Buffer.byteLength(next)
    if (bytes > maxBytes) break
    held += next
    if (held.length < MEGABYTE) continue
    appendFileSync(path, held)
    held = ''
  }
  appendFileSync(path, held + tail)
  return rows
}
