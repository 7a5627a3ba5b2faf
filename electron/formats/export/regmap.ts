// For a Linux driver: a reg_sequence table, and a function for what a table cannot hold.
import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/numbers'
import type { FirmwareStep, WriteStep } from '@shared/sequence'
import { addressMacros, blockComment, lineComments } from './c-common'
import { explain, headerLines, joinLines } from './job'
import type { ExportJob } from './job'

const NOTES = [
  '',
  'Use 8-bit registers and values, no cache, and use_single_read and use_single_write.',
  'Describe every GPIO as active high unless the board inverts it: levels here are logical.',
]

const addressOf = ({ register }: WriteStep): string => register.symbol ?? hex(register.address!)
const orReturn = (call: string): string[] => [`\tret = ${call};`, '\tif (ret)', '\t\treturn ret;']
const expectBits = (address: string, mask: number, value: number): string[] => [
  ...orReturn(`regmap_read(map, ${address}, &val)`),
  `\tif ((val & ${hex(mask)}) != ${hex(value & mask)})`,
  '\t\treturn -EIO;',
]

function statements(step: Exclude<FirmwareStep, WriteStep>): string[] {
  switch (step.kind) {
    case 'pin':
      return [`\tgpiod_set_value_cansleep(pins->${step.signal.toLowerCase()}, ${step.level});`]
    case 'wait':
      return [`\tfsleep(${step.durationUs});`]
    case 'poll-pin': {
      const pin = `pins->${step.signal.toLowerCase()}`
      const timing = `${1000 * step.intervalMs}, ${1000 * step.timeoutMs}`
      return orReturn(
        `read_poll_timeout(gpiod_get_value_cansleep, val, val == ${step.level}, ${timing}, false, ${pin})`,
      )
    }
    case 'poll': {
      const address = hex(step.register.address!)
      if (step.timeoutMs === 0) return expectBits(address, step.mask, step.expected)
      const timing = `${1000 * step.intervalMs}, ${1000 * step.timeoutMs}`
      return orReturn(
        `regmap_read_poll_timeout(map, ${address}, val, (val & ${hex(step.mask)}) == ${hex(step.expected)}, ${timing})`,
      )
    }
  }
}

/** A sequence's writes stand together, so one table holds them all. */
function body(steps: FirmwareStep[], table: string): string[] {
  const writes = steps.filter((step) => step.kind === 'write')
  return steps.flatMap((step) => {
    if (step.kind !== 'write') return [...lineComments(explain(step), '\t'), ...statements(step)]
    if (step !== writes[0]) return []
    return [
      '\t/* Write the table, then read it back. */',
      ...orReturn(`regmap_multi_reg_write(map, ${table}, ARRAY_SIZE(${table}))`),
      ...writes.flatMap((write) => expectBits(addressOf(write), write.verifyMask, write.value)),
    ]
  })
}

export function exportRegmap(job: ExportJob): TextFile[] {
  const { prefix, powerUp, powerDown } = job
  const table = `${prefix}_settings`
  const pins = `const struct ${prefix}_pins *pins`
  const signals = new Set(
    [...powerUp, ...powerDown].flatMap((step) => ('signal' in step ? [step.signal] : [])),
  )
  const rows = powerUp
    .filter((step) => step.kind === 'write')
    .flatMap((step) => [
      ...lineComments(explain(step), '\t'),
      `\t{ ${addressOf(step)}, ${hex(step.value)} },`,
    ])
  const content = joinLines([
    ...blockComment([...headerLines(job), ...NOTES]),
    ...['delay', 'errno', 'gpio/consumer', 'iopoll', 'kernel', 'regmap'].map(
      (name) => `#include <linux/${name}.h>`,
    ),
    '',
    ...addressMacros(job),
    `struct ${prefix}_pins {`,
    ...[...signals].map((signal) => `\tstruct gpio_desc *${signal.toLowerCase()};`),
    '};',
    '',
    `static const struct reg_sequence ${table}[] = {`,
    ...rows,
    '};',
    '',
    '/* On an error other than -ETIMEDOUT, call the power-down. */',
    `static int ${prefix}_init(struct regmap *map, ${pins})`,
    '{',
    '\tunsigned int val;',
    '\tint ret;',
    '',
    ...body(powerUp, table),
    '\treturn 0;',
    '}',
    '',
    `static void ${prefix}_power_down(${pins})`,
    '{',
    ...body(powerDown, table),
    '}',
  ])
  return [{ name: `${prefix}_regmap.c`, content }]
}
