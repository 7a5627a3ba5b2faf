// Shell scripts and terminal logs that use i2c-tools. They are followed as text, and never run.
import { inputError, LinkbenchError } from '@shared/base/errors'
import type { ParsedScript } from 'unbash'
import type { Reading } from '../io/reading'
import { Interpreter } from '../shell/interpreter'
import { isWrite, MAX_STEPS, OutOfSteps, WRITING_TOOL, type ShellEvent } from '../shell/state'
import { parseShell } from '../shell/syntax'
import { commandsIn } from '../shell/terminal-log'
import { isKnown, isUnset, PRIVATE_CHARACTERS, shown } from '../shell/values'
import { lineError, lineFinder, MEGABYTE } from '../io/text-file'
import { BusStream } from './bus-stream'
import { reportFailedCommand, type CaptureParser } from './capture'
import { I2C_TOOLS } from './i2c-tools'

export const MAX_SCRIPT_BYTES = 4 * MEGABYTE

function follow(script: ParsedScript, text: string, awaitsArguments: boolean): Interpreter {
  const shell = new Interpreter(lineFinder(text), awaitsArguments)
  try {
    shell.runScript(script, /^\s*#!(.{0,200})/.exec(text)?.[1].split(/\s+/) ?? [])
  } catch (error) {
    if (!(error instanceof OutOfSteps)) throw error
    const message = `the script was given up after ${MAX_STEPS} steps. Is there a loop with no end?`
    throw lineError('script-too-long', shell.line, message)
  }
  return shell
}

/** A word that the caller would have given is the bus if it stands there, and else an option or a mode. */
function withoutUnsetOptions(words: string[]): string[] {
  const isBus = (word = ''): boolean => /^\d{1,2}$/.test(word)
  const operands = words.filter((word) => !word.startsWith('-') && !isUnset(word))
  const hasBus = isBus(operands[0]) && operands.length >= 4
  return words.filter((word, at) => {
    const isLast = at === words.length - 1
    return (
      !isUnset(word) ||
      !(words[at + 1]?.startsWith('-') || (hasBus && (isLast || isBus(words[at + 1]))))
    )
  })
}

function send(event: ShellEvent, stream: BusStream, reading: Reading, isBusyBox: boolean): void {
  const { line } = event
  if (event.kind === 'delay') return stream.delay(line, event.ms)
  if (event.kind === 'finding')
    return reading.report(event.severity, event.code, event.message, line)
  const words = withoutUnsetOptions(event.words).map((word) =>
    isKnown(word) ? word : `?${shown(word)}`,
  )
  const radix = isBusyBox || event.isBusyBox ? 'hex' : 'c'
  if (radix === 'hex' && words.some((word) => /^\d\d+$/.test(word)))
    reading.note('info', 'busybox-hex', "BusyBox's tools read a number with no 0x as hex.", line)
  try {
    I2C_TOOLS.get(event.name)!(words, { line, stream, radix })
  } catch (error) {
    if (!(error instanceof LinkbenchError) || error.code === 'too-many-transfers') throw error
    const message = error.message.replace(/^Line \d+: (.)/, (_, first) => first.toUpperCase())
    // A read that is lost changes nothing on the chip.
    reading.report(isWrite(event) ? 'error' : 'info', 'not-followed', message, line)
  }
}

/** What the script never comes to is no part of it, but a write there is worth a word. */
function accountForRest(reading: Reading, { reached }: Interpreter, followed: string): void {
  const isReached = new Set<number>()
  for (const [first, last] of reached)
    for (let line = first; line <= last; line++) isReached.add(line)
  const followedLines = followed.split('\n')
  for (const [content, line] of reading.lines()) {
    const isToolLine = !isReached.has(line) && WRITING_TOOL.test(content.replace(/(^|\s)#.*/, ''))
    if (!isToolLine) reading.pass(line)
    else if (followedLines[line - 1])
      reading.report(
        'info',
        'not-reached',
        'This is not run when the script gets no arguments.',
        line,
      )
  }
}

function readScript(reading: Reading): BusStream {
  const { text, failedLines } = commandsIn(reading.text.replace(PRIVATE_CHARACTERS, '?'))
  const script = parseShell(text)
  const [mistake] = script.errors ?? []
  if (mistake) {
    const message = `this cannot be read as shell: ${mistake.message.slice(0, 80)}.`
    throw lineError('bad-script', lineFinder(text)(mistake.pos), message)
  }
  let shell = follow(script, text, false)
  if (!shell.state.events.some(isWrite)) shell = follow(script, text, true)

  const stream = new BusStream(reading)
  const isBusyBox = /^\s*#!.*\bbusybox\b/m.test(text.slice(0, 200))
  for (const event of shell.state.events) {
    if (event.kind !== 'tool' || !failedLines.has(event.line))
      send(event, stream, reading, isBusyBox)
    else reportFailedCommand(reading, event.line)
  }
  accountForRest(reading, shell, text)
  return stream
}

export const parseScript: CaptureParser = (reading) => {
  if (!/\bi2c(set|get|transfer)\b/i.test(reading.text)) return undefined
  reading.requireWithin(MAX_SCRIPT_BYTES, 'A script')
  try {
    return { format: 'i2c-tools', operations: readScript(reading).finish() }
  } catch (error) {
    throw error instanceof RangeError
      ? inputError('bad-script', 'The script nests too deep.')
      : error
  }
}
