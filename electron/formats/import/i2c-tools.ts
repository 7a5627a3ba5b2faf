// The arguments of i2cset, i2cget and i2ctransfer, as their manual pages give them.
import { lineError, quoted } from '../text-file'
import type { OperationBuilder } from './operations'
import { checkByte } from './radix'

const BAD = 'bad-script'
const MAX_MESSAGE_BYTES = 256
const FILL_STEPS: Record<string, number> = { '=': 0, '+': 1, '-': -1 }

/** By C's rules: 0x10 is hex, 010 octal and 10 decimal. */
function cNumber(text: string | undefined, line: number): number {
  if (text === undefined) throw lineError(BAD, line, 'the command lacks an argument.')
  if (/^0x[0-9a-f]+$/i.test(text)) return parseInt(text, 16)
  if (/^0[0-7]*$/.test(text)) return parseInt(text, 8)
  if (/^[1-9]\d*$/.test(text)) return Number(text)
  const cause = text.includes('$')
    ? 'has no value that can be read here: the script is never run'
    : 'is not a number'
  throw lineError(BAD, line, `${quoted(text)} ${cause}. Write the number out.`)
}

const cByte = (text: string | undefined, line: number): number =>
  checkByte(cNumber(text, line), text ?? '', line)

/** The arguments after the options and the bus. */
function operands(words: string[]): { rest: string[]; mask?: string } {
  let [at, mask] = [0, undefined as string | undefined]
  while (words[at]?.startsWith('-')) {
    const attached = /^-[a-ln-z]*m(.*)$/i.exec(words[at++])
    if (attached) mask = attached[1] || words[at++]
  }
  return { rest: words.slice(at + 1), mask }
}

function readI2cset(words: string[], line: number, builder: OperationBuilder): void {
  const { rest, mask } = operands(words)
  const mode = /^[bwisc]p?$/i.test(rest.at(-1) ?? '') ? rest.pop()![0].toLowerCase() : 'b'
  const [device, pointer] = [cByte(rest[0], line), cByte(rest[1], line)]
  const word = mode === 'w' ? cNumber(rest[2], line) : 0
  const values =
    mode === 'w'
      ? [word & 0xff, checkByte(Math.floor(word / 256), rest[2], line)]
      : rest.slice(2).map((text) => cByte(text, line))
  const data = [pointer, ...(mode === 's' ? [values.length] : []), ...values]
  builder.add({
    kind: 'write',
    line,
    device,
    data,
    mask: mask === undefined ? undefined : cByte(mask, line),
  })
}

function readI2cget(words: string[], line: number, builder: OperationBuilder): void {
  const { rest } = operands(words)
  // A read inside a helper function has no address yet, and changes nothing.
  if (rest.some((word) => word.includes('$'))) return
  const device = cByte(rest[0], line)
  const pointer = rest[1] === undefined ? undefined : cByte(rest[1], line)
  const mode = rest[2]?.[0].toLowerCase()
  // Mode c sends the pointer as a write of its own.
  const isSplit = pointer !== undefined && mode === 'c'
  if (isSplit) builder.add({ kind: 'write', line, device, data: [pointer] })
  const count = mode === 'i' ? cByte(rest[3] ?? '32', line) : mode === 'w' ? 2 : 1
  const read = { line, device, pointer: isSplit ? undefined : pointer, values: [], count }
  builder.add({ kind: 'read', ...read })
}

function readI2ctransfer(words: string[], line: number, builder: OperationBuilder): void {
  const queue = operands(words).rest.reverse()
  let device: number | undefined
  for (let word = queue.pop(); word !== undefined; word = queue.pop()) {
    const message = /^[inpst]*([rw])(\w+)(?:@(.+))?$/i.exec(word)
    if (!message)
      throw lineError(
        BAD,
        line,
        `${quoted(word)} is not an i2ctransfer message. Is the length before it right?`,
      )
    const [isRead, length] = [/r/i.test(message[1]), cNumber(message[2], line)]
    device = message[3] ? cByte(message[3], line) : device
    if (device === undefined) throw lineError(BAD, line, 'the first message has no @address.')
    if (length > MAX_MESSAGE_BYTES)
      throw lineError(BAD, line, `a message may have ${MAX_MESSAGE_BYTES} bytes at most.`)
    builder.address(line, device, isRead, length)
    for (let count = 0; !isRead && count < length;) {
      const text = queue.pop()
      const step = FILL_STEPS[text?.at(-1) ?? '']
      let value = cByte(step === undefined ? text : text!.slice(0, -1), line)
      do {
        builder.byte(value)
        value = (value + step) & 0xff
      } while (++count < length && step !== undefined)
    }
  }
  builder.stop()
}

export const I2C_TOOLS = new Map([
  ['i2cset', readI2cset],
  ['i2cget', readI2cget],
  ['i2ctransfer', readI2ctransfer],
])
