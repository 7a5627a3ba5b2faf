// Linux's trace events for I²C, SMBus and regmap.
import type { Reading } from '../io/reading'
import { lineError } from '../io/text-file'
import { BusStream } from './bus-stream'
import type { CaptureParser } from './capture'
import { checkByte } from './radix'

const EVENT = /\b(i2c|smbus|regmap_reg)_(write|read|reply|result): +(\S+)(.*)$/i
const MAX_LINE_CHARS = 1000

interface Message {
  line: number
  layer: string
  device: number
  isRead: boolean
  bytes: number[]
}

function field(fields: string, name: string, line: number): number {
  const text = new RegExp(`\\b${name}=([0-9a-f]+)`).exec(fields)?.[1]
  if (text === undefined) throw lineError('bad-capture', line, `this event has no "${name}=".`)
  return checkByte(parseInt(text, 16), text, line)
}

function bytesOf(fields: string, line: number): number[] {
  const listed = /\[([0-9a-f-]*)\]/.exec(fields)?.[1] ?? ''
  return listed
    .split('-')
    .filter(Boolean)
    .map((text) => checkByte(parseInt(text, 16), text, line))
}

/** An SMBus call stands for a write of its command byte, and perhaps a read. */
function messagesOf(layer: string, isRead: boolean, fields: string, line: number): Message[] {
  const message = {
    line,
    layer,
    device: field(fields, 'a', line),
    isRead,
    bytes: bytesOf(fields, line),
  }
  if (layer === 'i2c' || / quick\b/.test(fields) || (isRead && / byte\b/.test(fields)))
    return [message]
  const command = field(fields, 'c', line)
  // The kernel keeps a block's length in its first byte, which only an SMBus block sends.
  const data = / i2c_block_data\b/.test(fields) ? message.bytes.slice(1) : message.bytes
  if (!isRead) return [{ ...message, bytes: [command, ...data] }]
  return [{ ...message, isRead: false, bytes: [command] }, message]
}

function send(stream: BusStream, messages: Message[], hasFailed: boolean, line: number): void {
  for (const message of hasFailed ? messages.slice(0, 1) : messages) {
    stream.address(message.line, message.device, message.isRead)
    if (hasFailed) stream.nak(line)
    else for (const byte of message.bytes) stream.byte(message.line, byte)
  }
  stream.stop(line)
}

function readRegmapEvent(
  stream: BusStream,
  kind: string,
  name: string,
  fields: string,
  line: number,
): void {
  const [, bus, address] = /^(\d+)-00([0-9a-f]{2})$/.exec(name) ?? []
  if (!bus) return
  stream.bus = `i2c-${bus}`
  const [register, value] = [field(fields, 'reg', line), field(fields, 'val', line)]
  if (kind === 'write') stream.write(line, parseInt(address, 16), [register, value])
  else stream.read(line, parseInt(address, 16), register, [value])
}

function readEvents(reading: Reading, stream: BusStream, hasBusEvents: boolean): void {
  const pending = new Map<string, Message[]>()
  const hasResults = /\b(i2c|smbus)_result:/i.test(reading.text)
  const flush = (bus: string, hasFailed: boolean, line: number): void => {
    stream.bus = bus
    send(stream, pending.get(bus) ?? [], hasFailed, line)
    pending.delete(bus)
  }
  for (const [content, line] of reading.lines()) {
    const [, layer, kind, bus, fields] =
      EVENT.exec(content.slice(0, MAX_LINE_CHARS).toLowerCase()) ?? []
    // Other events are of other parts of the kernel.
    if (layer || / \d+\.\d+: \w+[: ]/.test(content.slice(0, MAX_LINE_CHARS))) reading.pass(line)
    if (layer === 'regmap_reg' && !hasBusEvents) readRegmapEvent(stream, kind, bus, fields, line)
    if (!layer || layer === 'regmap_reg') continue
    const last = pending.get(bus)?.at(-1)
    if (kind === 'result') {
      const [, wanted = '0', result] = /(?:n=(\d+) )?re[st]=(-?\d+)/.exec(fields) ?? []
      flush(bus, !(Number(result) >= Number(wanted)), line)
    } else if (kind === 'reply') {
      if (last?.isRead) last.bytes = bytesOf(fields, line)
    } else {
      // An adapter with no SMBus of its own traces the same transfer again as I²C.
      if (last?.layer === 'smbus' && layer === 'i2c') pending.delete(bus)
      else if (last && (layer === 'smbus' || fields.includes('#0 '))) flush(bus, false, last.line)
      const messages = pending.get(bus) ?? []
      messages.push(...messagesOf(layer, kind === 'read', fields, line))
      pending.set(bus, messages)
    }
  }
  for (const [bus, [{ line }]] of pending) {
    if (hasResults)
      reading.note(
        'warning',
        'no-result',
        'The trace ends before the result of this transfer.',
        line,
      )
    flush(bus, false, line)
  }
}

export const parseFtrace: CaptureParser = (reading) => {
  const hasBusEvents = /\b(i2c|smbus)_(write|read): +i2c-\d/i.test(reading.text)
  if (!hasBusEvents && !/\bregmap_reg_(write|read): +\d+-00/i.test(reading.text)) return undefined
  const stream = new BusStream(reading)
  readEvents(reading, stream, hasBusEvents)
  return { format: 'ftrace', operations: stream.finish(), isObserved: true }
}
