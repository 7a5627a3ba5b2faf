// As much of C as a table of constants needs.
import type { Reading } from '../io/reading'
import { calculate } from '../shell/arithmetic'
import { parseArithmetic } from '../shell/syntax'
import { lineError, lineFinder, MEGABYTE, quoted } from '../io/text-file'
import { noAddress } from './capture'
import { checkByte } from './radix'

export const MAX_SOURCE_BYTES = 16 * MEGABYTE
const MAX_EXPRESSION_CHARS = 400
const MAX_LOOK_UPS = 200

const blanked = (text: string): string => text.replace(/[^\n]/g, ' ')

export class CSource {
  /** With comments, strings, directives and `#if 0` blanked. Every position is as in the file. */
  readonly code: string
  readonly lineAt: (position: number) => number
  /** The lines under a condition that the file does not settle. */
  readonly conditional = new Set<number>()
  private readonly constants = new Map<string, string>()

  constructor(reading: Reading) {
    reading.requireWithin(MAX_SOURCE_BYTES, 'A source file')
    const bare = reading.text.replace(
      /\/\*[^]*?(?:\*\/|$)|\/\/.*|"(?:[^"\\\n]|\\.){0,400}"/g,
      blanked,
    )
    const conditions: (boolean | undefined)[] = []
    let goesOn = false
    const lines = bare.split('\n').map((content, index) => {
      const isDirective = goesOn || content.trimStart().startsWith('#')
      if (isDirective && !goesOn)
        this.readDirective(content.trim().slice(0, MAX_EXPRESSION_CHARS), conditions)
      goesOn = isDirective && content.endsWith('\\')
      const isLeftOut = isDirective || conditions.includes(false)
      if (isLeftOut || !content.trim()) reading.pass(index + 1)
      else if (conditions.includes(undefined)) this.conditional.add(index + 1)
      return isLeftOut ? blanked(content) : content
    })
    this.code = lines.join('\n')
    this.lineAt = lineFinder(this.code)
    this.readEnums()
  }

  numberOf(expression: string, line: number): number {
    const name = expression.trim()
    if (/^ISL76322_REG_\w+$/.test(name) && !this.constants.has(name))
      throw lineError('no-register-map', line, noAddress(name))
    const value = this.valueOf(name, { left: MAX_LOOK_UPS })
    if (value !== undefined) return Number(value)
    throw lineError(
      'bad-source',
      line,
      `${quoted(name)} has no value in this file. Paste its definition above the table.`,
    )
  }

  byteOf(expression: string, line: number): number {
    return checkByte(this.numberOf(expression, line), expression.trim(), line)
  }

  private valueOf(expression: string, lookUps: { left: number }): bigint | undefined {
    if (/^(0x[0-9a-f]{1,8}|[1-9]\d{0,9})$/i.test(expression)) return BigInt(expression)
    if (--lookUps.left < 0 || expression.length > MAX_EXPRESSION_CHARS) return undefined
    const plain = expression
      .replace(/\(\s*(u8|u16|uint\d+_t|unsigned( char| int)?)\s*\)/g, '')
      .replace(/\b(0x[0-9a-f]+|\d+)[ul]+\b/gi, '$1')
      .replace(/\bBIT\s*\(([^()]*)\)/g, '(1 << ($1))')
    // The shell's parser forgives what C would not, such as two operands with nothing between them.
    if (/[^\w\s()|&^~<>+*/%-]|[\w)]\s*\(|[\w)]\s+\w|\)\w/.test(plain)) return undefined
    return calculate(parseArithmetic(plain), {
      valueOf: (name) => {
        const definition = this.constants.get(name)
        return definition === undefined ? undefined : this.valueOf(definition, lookUps)
      },
    })
  }

  private readDirective(directive: string, conditions: (boolean | undefined)[]): void {
    const [, word, name, rest] = /^#\s*(\w+)\s*(\w*)(.*)$/.exec(directive) ?? []
    if (word?.startsWith('if')) {
      // A guard, or a default, holds unless the build says otherwise.
      const known = { if0: false, if1: true }[`${word}${name}${rest.trim()}`]
      conditions.push(word === 'ifndef' ? !this.constants.has(name) : known)
    } else if (word === 'else' || word === 'elif') {
      const before = conditions.pop()
      conditions.push(before === undefined || (word === 'elif' && !before) ? undefined : !before)
    } else if (word === 'endif') {
      conditions.pop()
    } else if (word === 'define' && !rest.startsWith('(') && !conditions.includes(false)) {
      // Which of two definitions holds cannot be told.
      const isSecond = (this.constants.get(name) ?? rest.trim()) !== rest.trim()
      this.constants.set(name, isSecond ? '?' : rest.trim())
    }
  }

  private readEnums(): void {
    for (const [, body] of this.code.matchAll(/\benum\b[\s\w]{0,80}\{([^{}]*)\}/g)) {
      let [base, offset] = ['0', 0]
      for (const [name, value] of body.split(',').map((entry) => entry.split('='))) {
        if (value !== undefined) [base, offset] = [value.trim(), 0]
        this.constants.set(name.trim(), `(${base}) + ${offset++}`)
      }
    }
  }
}
