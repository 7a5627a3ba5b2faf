// From a word as it is written to the values that it stands for.
import type {
  ArithmeticExpression,
  ParameterExpansionPart,
  ParsedScript,
  Word,
  WordPart,
} from 'unbash'
import { calculate, integerLiteral } from './arithmetic'
import { braceAlternatives, trimmed, type Pattern } from './patterns'
import { WRITING_TOOL, type Shell } from './state'
import { parseArithmetic, parseWord } from './syntax'
import { isKnown, isUnset, unknown, unset, withoutUnset } from './values'

/** These have a value on every machine, and not the same one. */
const OF_THE_MACHINE =
  /^([0$!-]|E?UID|USER|LOGNAME|HOME|PWD|PATH|HOSTNAME|RANDOM|SECONDS|OSTYPE|BASH.*)$/
const MAX_ARITHMETIC_DEPTH = 16

/** `startsWord` parts the elements of a list. */
type Piece = Pattern[number] & { isSplit?: boolean; startsWord?: boolean }

export class Words {
  private arithmeticDepth = 0

  constructor(
    private readonly shell: Shell,
    private readonly substitute: (script: ParsedScript) => string,
  ) {}

  /** As one value, which is never split. */
  text(word: Pick<Word, 'parts' | 'value'>): string {
    return this.pattern(word)
      .map(({ text, startsWord }: Piece) => (startsWord ? ` ${text}` : text))
      .join('')
  }

  pattern({ parts, value }: Pick<Word, 'parts' | 'value'>): Pattern {
    if (!parts) return [{ text: value, isQuoted: false }]
    return parts.flatMap((part) => this.pieces(part, false))
  }

  /** As the arguments that a command gets. */
  fields(word: Word): string[] {
    if (!word.parts) return [word.value]
    const braces = word.parts.find(({ type }) => type === 'BraceExpansion')
    if (braces) return this.braceFields(word, braces)
    if (word.parts.some(({ type }) => type === 'Glob')) return [unknown(word.text)]
    const fields: (string | undefined)[] = [undefined]
    const extend = (text: string): void => void fields.push((fields.pop() ?? '') + text)
    for (const { text, isSplit, startsWord } of this.pattern(word) as Piece[]) {
      if (startsWord) fields.push(undefined)
      if (!isSplit) extend(text)
      for (const [index, piece] of isSplit ? this.split(text).entries() : []) {
        if (index > 0) fields.push(undefined)
        if (piece) extend(piece)
      }
    }
    return fields.filter((field) => field !== undefined)
  }

  split(text: string, separators = this.shell.state.get('IFS')?.[0] ?? ' \t\n'): string[] {
    const any = separators.replace(/[\\\]^-]/g, '\\$&')
    return any ? text.split(new RegExp(`[${any}]`)) : [text]
  }

  /** What a test sees of a value. */
  tested(value: string): string {
    return this.shell.awaitsArguments ? value : withoutUnset(value)
  }

  number(expression: ArithmeticExpression | string | undefined): bigint | undefined {
    if (this.arithmeticDepth >= MAX_ARITHMETIC_DEPTH) return undefined
    if (typeof expression === 'string') {
      this.shell.state.budget.spend(1 + expression.length / 16)
      if (!isKnown(expression)) return undefined
      return integerLiteral(expression) ?? this.number(parseArithmetic(expression || '0'))
    }
    this.arithmeticDepth++
    try {
      return calculate(expression, {
        valueOf: (word) => this.number(this.operandText(word)),
        assign: (name, value) => this.shell.state.set(name, [value?.toString() ?? unknown(name)]),
      })
    } finally {
      this.arithmeticDepth--
    }
  }

  /** In a sum, a variable needs no `$`, and one that was never set is 0. */
  private operandText(word: string): string {
    const isBare = /^[a-z_]\w*(\[.*\])?$/i.test(word)
    if (isBare && !word.includes('[')) return withoutUnset(this.valuesOf(word)[0] ?? '')
    const parsed =
      /[$`]/.test(word) || isBare ? parseWord(isBare ? `\${${word}}` : word) : undefined
    return parsed ? this.text(parsed) : unknown(word)
  }

  private braceFields(word: Word, braces: WordPart): string[] {
    const alternatives = braceAlternatives(braces.text)
    if (!alternatives) return [unknown(word.text)]
    const [before, after] = [
      word.text.slice(0, braces.pos - word.pos),
      word.text.slice(braces.end - word.pos),
    ]
    return alternatives.flatMap((alternative) => {
      this.shell.state.budget.spend(1 + word.text.length / 16)
      const next = parseWord(before + alternative + after)
      return next ? this.fields(next) : []
    })
  }

  private pieces(part: WordPart, isQuoted: boolean): Piece[] {
    const expanded = (values: string[]): Piece[] => {
      this.shell.state.budget.spend(values.reduce((sum, text) => sum + 4 + text.length, 0) / 64)
      return values.map((text, index) => ({
        text,
        isQuoted,
        isSplit: !isQuoted,
        startsWord: index > 0,
      }))
    }
    switch (part.type) {
      case 'Literal':
      case 'Glob':
        return [{ text: part.value, isQuoted }]
      case 'SingleQuoted':
      case 'AnsiCQuoted':
        return [{ text: part.value, isQuoted: true }]
      case 'BraceExpansion':
        return [{ text: part.parts ? unknown(part.text) : part.text, isQuoted }]
      case 'DoubleQuoted':
      case 'LocaleString':
        return part.parts.flatMap((child) => this.pieces(child, true))
      case 'SimpleExpansion': {
        const name = part.text.slice(1)
        return expanded(
          this.select(this.valuesOf(name), /[@*]/.test(name) ? name : undefined, isQuoted),
        )
      }
      case 'ParameterExpansion':
        return expanded(this.parameter(part, isQuoted) ?? [unknown(part.text)])
      case 'CommandExpansion':
        return expanded([part.script ? this.substitute(part.script) : unknown(part.text)])
      case 'ArithmeticExpansion':
        return expanded([this.number(part.expression)?.toString() ?? unknown(part.text)])
      default:
        if (part.type === 'ProcessSubstitution') this.reportWritesIn(part.text)
        return [{ text: unknown(part.text), isQuoted }]
    }
  }

  private reportWritesIn(substitution: string): void {
    const { functions } = this.shell.state
    const callsFunction = substitution.split(/[\s()|;&]+/).some((word) => functions.has(word))
    if (!callsFunction && !WRITING_TOOL.test(substitution)) return
    const message = 'A process substitution is not followed, so any writes in it are missing.'
    this.shell.report('error', 'not-followed', message)
  }

  private valuesOf(name: string): string[] {
    const { state, awaitsArguments } = this.shell
    const { args, status } = state
    if (name === '?') return [status?.toString() ?? unknown('$?')]
    if (name === '#') return [!args && awaitsArguments ? unknown('$#') : String(args?.length ?? 0)]
    if (name === '@' || name === '*') return args ?? (awaitsArguments ? [unset(name)] : [])
    if (/^[1-9]\d*$/.test(name)) return [args ? (args[Number(name) - 1] ?? '') : unset(name)]
    return state.get(name) ?? [OF_THE_MACHINE.test(name) ? unknown(`$${name}`) : unset(name)]
  }

  /** `index` is `@` or `*` for the whole list. */
  private select(values: string[], index: string | undefined, isQuoted: boolean): string[] {
    if (index === '@' || (index === '*' && !isQuoted)) return values
    if (index === '*') return [values.join(' ')]
    const at = index === undefined ? 0n : this.number(index)
    return [at === undefined ? unknown('index') : (values.at(Number(at)) ?? '')]
  }

  private parameter(part: ParameterExpansionPart, isQuoted: boolean): string[] | undefined {
    const { parameter, prefix, operation } = part
    const index = /^[@*]$/.test(parameter) ? parameter : part.index && this.text(part.index)
    const isList = index === '@' || index === '*'
    const all = this.valuesOf(parameter)
    // A list that is not known stands as one value, so its length is not known either.
    const isBlurred = all.length === 1 && !isKnown(all[0])
    if (index !== undefined && isBlurred) return operation || prefix ? undefined : all
    if (prefix === '#' && isList) return [String(all.length)]
    if (prefix === '!' && isList) return all.map((_, at) => String(at))
    const values = this.select(all, index, isQuoted)
    const [value = ''] = values
    if (prefix === '#')
      return isKnown(this.tested(value)) ? [String(this.tested(value).length)] : undefined
    if (prefix === '!')
      return /^\w+$/.test(value) && !operation ? this.valuesOf(value).slice(0, 1) : undefined
    if (!operation) return values
    if (operation.type === 'Default') return this.withDefault(parameter, values, operation)
    if (operation.type === 'Slice') {
      const [offset, length] = [operation.offset, operation.length].map((word) =>
        word ? Number(this.number(this.text(word)) ?? NaN) : Infinity,
      )
      const start = index === parameter ? offset - 1 : offset
      if (!(start >= 0 && length >= 0) || (!isList && !isKnown(value))) return undefined
      return isList ? values.slice(start, start + length) : [value.slice(start, start + length)]
    }
    return isList || !isKnown(value) ? undefined : this.edited(value, operation)
  }

  private withDefault(
    name: string,
    values: string[],
    { operator, operand }: { operator: string; operand: Word },
  ): string[] | undefined {
    const [value = ''] = values
    const isPastArguments =
      /^\d+$/.test(name) && Number(name) > (this.shell.state.args?.length ?? 0)
    const isMissing = isUnset(value) || isPastArguments || (operator[0] === ':' && value === '')
    if (operator.endsWith('+')) {
      if (isMissing) return ['']
      return isKnown(value) ? [this.text(operand)] : undefined
    }
    if (!isMissing || operator.endsWith('?')) return values
    const fallback = this.text(operand)
    if (operator.endsWith('=')) this.shell.state.set(name, [fallback])
    return [fallback]
  }

  private edited(
    value: string,
    operation: NonNullable<ParameterExpansionPart['operation']>,
  ): string[] | undefined {
    if (operation.type === 'Remove') {
      const pattern = this.pattern(operation.operand)
      const rest = trimmed(value, operation.operator, pattern, this.shell.state.budget)
      return rest === undefined ? undefined : [rest]
    }
    if (
      operation.type === 'CaseModification' &&
      operation.operator.length === 2 &&
      !operation.operand
    )
      return [operation.operator === '^^' ? value.toUpperCase() : value.toLowerCase()]
    if (operation.type !== 'Replace' || !['/', '//'].includes(operation.operator)) return undefined
    const [from, to] = [this.text(operation.pattern), this.text(operation.replacement)]
    if (/[*?[]|^$/.test(from) || !isKnown(from)) return undefined
    this.shell.state.budget.spend((value.length * to.length) / 64)
    return [
      operation.operator === '/' ? value.replace(from, () => to) : value.replaceAll(from, () => to),
    ]
  }
}
