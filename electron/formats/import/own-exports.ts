// Reads back what Linkbench exported as JSON, C, a regmap table or Python.
import { inputError } from '@shared/errors'
import { validate } from '@shared/validate'
import { SEQUENCE_FORMAT, sequenceFileSchema } from '../export/data'
import { lineError, linesOf } from '../text-file'
import { checkFormat, parseJson } from '../versioned-json'
import type { CaptureParser, Operation } from './operations'
import { readByte } from './radix'

const noAddress = (symbol: string): string =>
  `${symbol} has no address. Export again with a register map.`

export const parseSequenceJson: CaptureParser = (text) => {
  if (!/^\s*\{/.test(text)) return undefined
  const json = checkFormat(parseJson(text, 'The file'), 'The file', SEQUENCE_FORMAT)
  const { device, powerUp } = validate(sequenceFileSchema, json, 'The file', 'damaged-file')
  // JSON has no lines to speak of, so a step's number stands in.
  const operations = powerUp.flatMap((step, index): Operation[] => {
    if (step.action === 'wait')
      return [{ kind: 'delay', line: index + 1, ms: step.durationUs / 1000 }]
    if (step.action !== 'write') return []
    if (step.address === null)
      throw inputError('no-register-map', noAddress(step.symbol ?? step.register))
    const data = [step.address, step.value]
    return [{ kind: 'write', line: index + 1, device: step.device ?? device, data }]
  })
  return { format: 'json', operations, findings: [] }
}

const ADDRESS_AND_VALUE = String.raw`\s*(?<address>\w+),\s*(?<value>\w+)`
const writePattern = (start: string, end = ''): RegExp =>
  new RegExp(String.raw`^\s*${start}${ADDRESS_AND_VALUE}${end}`)

const SOURCE_FORMATS = [
  {
    format: 'c',
    mark: /^#define STEP_WRITE\(/m,
    write: writePattern(String.raw`STEP_WRITE(?:\(|_AT\((?<device>\w+),)`),
  },
  {
    format: 'regmap',
    mark: /^static const struct reg_sequence /m,
    write: writePattern(
      String.raw`(?:\{|ret = regmap_write\((?:map|pins->chip_(?<device>\w+)),)`,
      String.raw`\s*[,})]`,
    ),
  },
  {
    format: 'python',
    mark: /^def write\(bus, register/m,
    write: writePattern(String.raw`write\(bus,`, String.raw`(?:.*device=(?<device>\w+))?`),
  },
]
const DEFINITION = /^(?:#define[ \t]+)?(\w{1,64})[ \t=]+(0x[0-9a-f]+)\s*$/i
const STATED_DEVICE = /^ \* I2C address: (0x[0-9a-f]{2})/im

export const parseSourceExport: CaptureParser = (text) => {
  const source = SOURCE_FORMATS.find(({ mark }) => mark.test(text))
  if (!source) return undefined
  const constants = new Map<string, string>()
  const operations: Operation[] = []
  const statedDevice = STATED_DEVICE.exec(text)?.[1]
  for (const [content, line] of linesOf(text)) {
    const definition = DEFINITION.exec(content)
    if (definition) constants.set(definition[1], definition[2])
    const write = source.write.exec(content)?.groups
    if (!write) continue
    const data = [write.address, write.value].map((word) => {
      const number = constants.get(word) ?? word
      if (!/^\d/.test(number))
        throw lineError('no-register-map', line, noAddress(word.slice(0, 64)))
      return readByte(number, line, 'decimal')
    })
    const device =
      write.device ?? constants.get('DEVICE_ADDRESS') ?? constants.get('DEVICE') ?? statedDevice
    operations.push({
      kind: 'write',
      line,
      device: device ? readByte(device, line, 'hex') : undefined,
      data,
    })
  }
  return { format: source.format, operations, findings: [] }
}
