import { inputError } from '@shared/base/errors'
import { parse, type ArithmeticExpression, type ParsedScript, type Word } from 'unbash'

const MAX_NESTING = 100

/** The parser's time grows with the square of the nesting. */
export function parseShell(text: string): ParsedScript {
  let depth = 0
  for (const [mark] of text.matchAll(/[$<>]\(|\$\{|[)}]/g)) {
    depth = Math.max(0, depth + (mark.length === 2 ? 1 : -1))
    if (depth > MAX_NESTING)
      throw inputError('bad-script', `The script nests more than ${MAX_NESTING} deep.`)
  }
  return parse(text)
}

export function parseWord(text: string): Word | undefined {
  const { command } = parseShell(`: ${text}`).commands[0]
  const word = command.type === 'Command' ? command.args[0] : undefined
  return word?.type === 'Word' ? word : undefined
}

/** Also for C's constant expressions, which have the same operators. */
export function parseArithmetic(text: string): ArithmeticExpression | undefined {
  const { commands, errors } = parseShell(`((${text} ))`)
  const command = commands.length === 1 && !errors?.length ? commands[0].command : undefined
  return command?.type === 'ArithmeticCommand' ? command.expression : undefined
}
