// Reads back what Linkbench exported as JSON, C or Python, edited or not.
import { inputError } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { SEQUENCE_FORMAT, sequenceFileSchema } from '../export/data'
import { checkFormat, parseJson } from '../io/versioned-json'
import { BusStream } from './bus-stream'
import { CSource, MAX_SOURCE_BYTES } from './c-source'
import { noAddress, type CaptureParser } from './capture'
import { lineError } from '../io/text-file'
import { readByte } from './radix'

export const parseSequenceJson: CaptureParser = (reading) => {
  if (!/^\s*\{\s*"/.test(reading.text)) return undefined
  reading.requireWithin(MAX_SOURCE_BYTES, 'A sequence')
  const json = checkFormat(parseJson(reading.text, 'The file'), 'The file', SEQUENCE_FORMAT)
  const { device, powerUp } = validate(sequenceFileSchema, json, 'The file', 'damaged-file')
  const stepLines: number[] = []
  for (const [content, line] of reading.lines()) {
    reading.pass(line)
    if (content.includes('"action"')) stepLines.push(line)
  }
  const stream = new BusStream(reading)
  powerUp.forEach((step, index) => {
    const line = stepLines[index] ?? 1
    if (step.action === 'wait') stream.delay(line, step.durationUs / 1000)
    if (step.action !== 'write') return
    if (step.address === null)
      throw inputError('no-register-map', noAddress(step.symbol ?? step.register))
    stream.write(line, step.device ?? device, [step.address, step.value])
  })
  return { format: 'json', operations: stream.finish() }
}

export const parseCExport: CaptureParser = (reading) => {
  if (!/^#define STEP_WRITE\(/m.test(reading.text)) return undefined
  const source = new CSource(reading)
  const stream = new BusStream(reading)
  for (const step of source.code.matchAll(/\bSTEP_(\w{1,20})\(([^()]{0,400})\)/g)) {
    const [, kind, list] = step
    const line = source.lineAt(step.index)
    const operands = [...(kind === 'WRITE' ? ['DEVICE_ADDRESS'] : []), ...list.split(','), '', '']
    if (kind === 'WAIT_US') stream.delay(line, source.numberOf(list, line) / 1000)
    if (!kind.startsWith('WRITE')) reading.pass(line)
    else {
      const [device, ...data] = operands.slice(0, 3).map((operand) => source.byteOf(operand, line))
      stream.write(line, device, data)
    }
  }
  return { format: 'c', operations: stream.finish() }
}

const PYTHON_WRITE = /^\s*write\(bus,\s*(\w+),\s*(\w+)[^#;]{0,80}?(?:device=(\w+))?\)\s*(#.*)?$/

export const parsePythonExport: CaptureParser = (reading) => {
  if (!/^def write\(bus, register/m.test(reading.text)) return undefined
  reading.requireWithin(MAX_SOURCE_BYTES, 'A source file')
  const constants = new Map<string, string>()
  const stream = new BusStream(reading)
  for (const [whole, line] of reading.lines()) {
    const content = whole.slice(0, 400)
    const definition = /^(\w{1,64}) = (0x[0-9a-f]+)\s*$/i.exec(content)
    if (definition) constants.set(definition[1], definition[2])
    if (definition || /has_bits\(|^\s*(raise|poll\()/.test(content)) reading.pass(line)
    const seconds = /^\s*time\.sleep\((\d[\d.e-]*)\)/.exec(content)?.[1]
    if (seconds) stream.delay(line, 1000 * Number(seconds) || 0)
    const [, address, value, device = 'DEVICE'] = PYTHON_WRITE.exec(content) ?? []
    if (!address) continue
    const [chip, ...data] = [device, address, value].map((word) => {
      const number = constants.get(word) ?? word
      if (!/^\d/.test(number)) throw lineError('no-register-map', line, noAddress(word))
      return readByte(number, line, 'decimal')
    })
    stream.write(line, chip, data)
  }
  return { format: 'python', operations: stream.finish() }
}
