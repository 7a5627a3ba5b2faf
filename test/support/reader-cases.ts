// Small files of the kinds that engineers bring, with their right results.
import { resolve } from 'node:path'

export const CASES_FOLDER = resolve('test/electron/formats/fixtures/cases')

const RATE = [0x1c, 0x0a, 0x13]
const CONFIG = [0x1c, 0x01, 0x61]
const GAIN = [0x1c, 0x19, 0x40]
const WITH_NO_DEVICE = [RATE, CONFIG, GAIN].map(([, ...write]) => [null, ...write])
const SET = { 0x01: 0x61, 0x0a: 0x13, 0x19: 0x40 }
const DUMPED = { ...Array(32).fill(0), ...SET }

/** The file, a frequency in Hz, and S21 there in dB. */
export const CABLE_CASES = [
  ['01-s11-first.csv', 100e6, -4.5],
  ['02-mag.csv', 100e6, -6.0206],
  ['04-pna.csv', 100e6, -4.5],
  ['05-noise.csv', 100e6, -1.1],
  ['06-units-in-cells.txt', 20e6, -1.2],
  ['07-pdf-paste.txt', 20e6, -4.1],
  ['09-repeat.s2p', 100e6, -6.0206],
  ['37-rl-first.csv', 10e6, -6],
  ['40-long-sweep.csv', 300e3, -86.0843],
] as const

/** The file, its writes as device, register and value, and the chip if it must be said. */
export const WRITE_CASES = [
  ['11-command-variable.sh', [RATE, CONFIG, GAIN]],
  ['12-order.sh', [RATE, CONFIG]],
  ['13-helper.sh', [RATE, CONFIG]],
  ['14-optional-argument.sh', [RATE, CONFIG]],
  ['15-loop.sh', [RATE, [0x1d, 0x0a, 0x13]]],
  ['16-block-comment.sh', [RATE, CONFIG]],
  ['17-root-prompt.txt', [RATE, CONFIG]],
  ['18-data-nak.csv', [RATE]],
  ['19-with-0x3c.csv', [RATE, GAIN], 'tw3801'],
  ['20-neighbour-0x39.csv', [RATE, [0x39, 0x41, 0x10], CONFIG]],
  ['21-pulseview.txt', [RATE, CONFIG]],
  ['22-dsview.csv', [RATE, CONFIG]],
  ['23-logic1-results.csv', [RATE, CONFIG]],
  ['24-kingst.csv', [RATE, CONFIG]],
  ['26-paused-byte.csv', [RATE, GAIN]],
  ['27-two-buses.csv', [GAIN, [0x50, 0x00, 0x55]]],
  ['28-scope.csv', [RATE, GAIN], 'tw3801'],
  ['32-ftrace.txt', [RATE, CONFIG]],
  ['33-flat-table.c', WITH_NO_DEVICE, 'tw3801'],
  ['34-two-a-line.c', WITH_NO_DEVICE, 'tw3801'],
  ['35-addr-reg-data.csv', [RATE, CONFIG], 'tw3801'],
  ['36-busybox-hex.sh', [GAIN]],
] as const

export const DUMP_CASES = [
  ['29-detect-then-dump.txt', DUMPED],
  ['30-uboot.txt', DUMPED],
  ['31-regmap.txt', SET],
] as const

export const triples = ({ writes }) =>
  writes.map(({ device, address, value }) => [device, address, value])

export const valuesOf = ({ registers }) =>
  Object.fromEntries(registers.map(({ address, value }) => [address, value]))
