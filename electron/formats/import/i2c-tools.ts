// The arguments of i2cset, i2cget and i2ctransfer, as their manual pages give them.
import { lineError, quoted } from '../io/text-file'
import type { BusStream } from './bus-stream'
import { checkByte } from './radix'

const BAD = 'bad-script'
const MAX_MESSAGE_BYTES = 256
const FILL_STEPS: Record<string, number> = { '=': 0, '+': 1, '-': -1 }

export interface ToolCall {
  line: number
  stream: BusStream
  /** By C's rules, 0x10 is hex, 010 octal and 10 decimal. BusyBox takes all as hex. */
  radix: 'c' | 'hex'
}

/** A word that starts with `?` stands for a value that is not known. */
function numberFrom(text: string | undefined, { line, radix }: ToolCall): number {
  if (text === undefined) throw lineError(BAD, line, 'the command lacks an argument.')
  if ((radix === 'hex' ? /^(0x)?[0-9a-f]+$/i : /^0x[0-9a-f]+$/i).test(text))
    return parseInt(text, 16)
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8)
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  const cause = text.startsWith('?')
    ? `${quoted(text.slice(1))} has no value that can be read here: the script is never run`
    : `${quoted(text)} is not a number`
  throw lineError(BAD, line, `${cause}. Write the number out.`)
}

const byteFrom = (text: string | undefined, call: ToolCall): number =>
  checkByte(numberFrom(text, call), text ?? '', call.line)

/** The arguments after the options and the bus, on which the stream then goes on. */
function operands(words: string[], { stream }: ToolCall): { rest: string[]; mask?: string } {
  let [at, mask] = [0, undefined as string | undefined]
  const rest: string[] = []
  while (at < words.length) {
    const word = words[at++]
    const attached = /^-[a-ln-z]*m(.*)$/i.exec(word)
    if (attached) mask = attached[1] || words[at++]
    else if (!/^-[a-z-]/i.test(word)) rest.push(word)
  }
  stream.bus = rest.shift()?.replace(/^\?/, '')
  return { rest, mask }
}

function readI2cset(words: string[], call: ToolCall): void {
  const { line, stream } = call
  const { rest, mask } = operands(words, call)
  const mode =
    rest.length > 2 && /^[bwisc]p?$/i.test(rest.at(-1)!) ? rest.pop()![0].toLowerCase() : 'b'
  const [device, pointer] = [byteFrom(rest[0], call), byteFrom(rest[1], call)]
  const values = rest.slice(2).map((text) => (mode === 'w' ? numberFrom : byteFrom)(text, call))
  if (values.length > 1 && !'is'.includes(mode))
    throw lineError(BAD, line, 'i2cset takes several values only in mode i or s.')
  const [word] = values
  const bytes =
    mode === 'w' ? [word & 0xff, checkByte(Math.floor(word / 256), rest[2] ?? '', line)] : values
  const data = [pointer, ...(mode === 's' ? [bytes.length] : []), ...bytes]
  stream.write(line, device, data, mask === undefined ? undefined : byteFrom(mask, call))
}

function readI2cget(words: string[], call: ToolCall): void {
  const { line, stream } = call
  const { rest } = operands(words, call)
  const device = byteFrom(rest[0], call)
  const pointer = rest[1] === undefined ? undefined : byteFrom(rest[1], call)
  const mode = rest[2]?.[0]?.toLowerCase()
  // Mode c sends the pointer as a write of its own.
  const isSplit = pointer !== undefined && mode === 'c'
  const count = mode === 'i' ? byteFrom(rest[3] ?? '0x20', call) : mode === 'w' ? 2 : 1
  if (isSplit) stream.write(line, device, [pointer])
  stream.read(line, device, isSplit ? undefined : pointer, [], count)
}

interface Message {
  device: number
  isRead: boolean
  length: number
  data: number[]
}

function messagesOf(words: string[], call: ToolCall): Message[] {
  const { line } = call
  const queue = words.reverse()
  const messages: Message[] = []
  for (let word = queue.pop(); word !== undefined; word = queue.pop()) {
    const header = /^\??[inpst]*([rw])([^@]+)(?:@(.+))?$/i.exec(word)
    if (!header)
      throw lineError(
        BAD,
        line,
        `${quoted(word)} is not an i2ctransfer message. Is the length before it right?`,
      )
    const [isRead, length] = [/r/i.test(header[1]), numberFrom(header[2], call)]
    const device = header[3] ? byteFrom(header[3], call) : messages.at(-1)?.device
    if (device === undefined) throw lineError(BAD, line, 'the first message has no @address.')
    if (length > MAX_MESSAGE_BYTES)
      throw lineError(BAD, line, `a message may have ${MAX_MESSAGE_BYTES} bytes at most.`)
    const data: number[] = []
    while (!isRead && data.length < length) {
      const text = queue.pop()
      const step = FILL_STEPS[text?.at(-1) ?? '']
      data.push(byteFrom(step === undefined ? text : text!.slice(0, -1), call))
      while (step !== undefined && data.length < length) data.push((data.at(-1)! + step) & 0xff)
    }
    messages.push({ device, isRead, length, data })
  }
  return messages
}

/** A command with a mistake in it sends nothing. */
function readI2ctransfer(words: string[], call: ToolCall): void {
  const { line, stream } = call
  for (const message of messagesOf(operands(words, call).rest, { ...call, radix: 'c' })) {
    stream.address(line, message.device, message.isRead, message.length)
    for (const byte of message.data) stream.byte(line, byte)
  }
  stream.stop(line)
}

export const I2C_TOOLS = new Map([
  ['i2cset', readI2cset],
  ['i2cget', readI2cget],
  ['i2ctransfer', readI2ctransfer],
])
