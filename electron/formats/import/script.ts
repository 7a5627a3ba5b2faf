// Shell scripts that use i2c-tools. They are read as text and never run.
import { finding } from '@shared/findings'
import { parse } from 'shell-quote'
import { lineError, linesOf } from '../text-file'
import { I2C_TOOLS } from './i2c-tools'
import { OperationBuilder } from './operations'
import type { CaptureParser } from './operations'

const LEADING_WORDS = [
  'sudo',
  'command',
  'exec',
  'export',
  'readonly',
  'local',
  'then',
  'do',
  'else',
  '{',
  '!',
  '$',
  '#',
]
const LOGIC_WORDS = ['if', 'elif', 'for', 'while', 'until', 'case']
const MS_PER_SUFFIX: Record<string, number> = { '': 1000, s: 1000, m: 60_000 }
const MAX_LINE_CHARS = 4000
const MAX_VALUE_CHARS = 200

/** The simple commands on a line, each as its words. An unknown variable stays as `$name`. */
function commandsOn(content: string, variables: Map<string, string>): string[][] {
  const lookUp = (key: string): string => {
    const [name, fallback] = key.split(':-')
    return variables.get(name) ?? fallback ?? `$${key}`
  }
  const commands: string[][] = [[]]
  let isRedirected = false
  for (const token of parse(content.replace(/\d(?=[<>])(?<=\s\d)/g, ''), lookUp)) {
    const word = typeof token === 'string' ? token : 'pattern' in token ? token.pattern : undefined
    if (word !== undefined && !isRedirected) commands[commands.length - 1].push(word)
    if (typeof token !== 'string' && 'comment' in token) break
    isRedirected = word === undefined && /[<>]/.test((token as { op: string }).op)
    if (word === undefined && !isRedirected) commands.push([])
  }
  return commands
}

/** Joins the lines that a backslash continues. */
function* logicalLines(text: string): Generator<[string, number]> {
  let [held, first] = ['', 0]
  for (const [content, line] of linesOf(text)) {
    first ||= line
    held += content.trimEnd()
    if (held.length > MAX_LINE_CHARS)
      throw lineError('bad-script', first, `the line is over ${MAX_LINE_CHARS} characters.`)
    if (held.endsWith('\\') && !/^\s*#/.test(held)) {
      held = `${held.slice(0, -1)} `
      continue
    }
    yield [held, first]
    ;[held, first] = ['', 0]
  }
}

export const parseScript: CaptureParser = (text) => {
  if (!/\bi2c(set|get|transfer)\b/i.test(text)) return undefined
  const builder = new OperationBuilder()
  const variables = new Map<string, string>()
  let logicLine: number | undefined

  for (const [content, line] of logicalLines(text)) {
    let commands: string[][]
    try {
      commands = commandsOn(content, variables)
    } catch {
      if (/\bi2c(set|transfer)\b/i.test(content))
        throw lineError('bad-script', line, 'this line cannot be read as shell.')
      continue
    }
    for (const words of commands) {
      if (LOGIC_WORDS.includes(words[0])) logicLine ??= line
      while ([...LEADING_WORDS, ...LOGIC_WORDS].includes(words[0]) || words[0]?.endsWith('$'))
        words.shift()
      const [first = '', ...rest] = words
      const name = first.split('/').at(-1)!.toLowerCase()
      const assignment = /^(\w+)=(.*)$/.exec(first)
      const duration = /^(\d*\.?\d+)([sm]?)$/.exec(rest[0]?.slice(0, 20) ?? '')
      if (assignment)
        variables.set(assignment[1], assignment[2].slice(0, MAX_VALUE_CHARS) || `$${assignment[1]}`)
      else if (name === 'sleep' && duration)
        builder.add({ kind: 'delay', line, ms: Number(duration[1]) * MS_PER_SUFFIX[duration[2]] })
      else if (name === 'usleep' && duration)
        builder.add({ kind: 'delay', line, ms: Number(duration[1]) / 1000 })
      else I2C_TOOLS.get(name)?.(rest, line, builder)
    }
  }
  const note = finding(
    'info',
    'script-logic',
    'The script has conditions or loops. It was read once from top to bottom, as if every line ran.',
  )
  return {
    format: 'i2c-tools',
    operations: builder.finish(),
    findings: logicLine ? [{ ...note, line: logicLine }] : [],
  }
}
