import type { Assignment, CommandArgument } from 'unbash'
import type { Shell } from './state'
import { isKnown, unknown, withoutUnset } from './values'
import type { Words } from './words'

const MAX_INDEX = 10_000

export const DECLARES = /^(local|declare|typeset|readonly|export)$/

/** `scope` makes it a local. */
export function assign(
  { name, value, index, append }: Assignment,
  shell: Shell,
  words: Words,
  scope?: Map<string, string[]>,
): void {
  if (value.type === 'ArrayValue') {
    const hasKeys = value.elements.some(({ text }) => text.startsWith('['))
    const added = hasKeys ? [unknown(name)] : value.elements.flatMap((word) => words.fields(word))
    return shell.state.set(name, [...((append && shell.state.get(name)) || []), ...added], scope)
  }
  const text = words.text(value)
  const values = scope && !scope.has(name) ? [] : [...(shell.state.get(name) ?? [])]
  const at = index ? Number(words.number(words.text(index)) ?? NaN) : 0
  // Neither a list with gaps, nor one that is not known, can be followed.
  const isBlurred = index && values.length === 1 && !isKnown(values[0])
  if (isBlurred || !(at >= 0 && at <= Math.min(values.length, MAX_INDEX)))
    return shell.state.set(name, [unknown(name)], scope)
  values[at] = append ? withoutUnset(values[at] ?? '') + text : text
  shell.state.set(name, values, scope)
}

/** `local`, `declare` and their kin. */
export function declare(
  command: string,
  args: readonly CommandArgument[],
  shell: Shell,
  words: Words,
): void {
  const options = args
    .flatMap((arg) => (arg.type === 'Word' && arg.value[0] === '-' ? [arg.value] : []))
    .join('')
  const isLocal = !['readonly', 'export'].includes(command) && !options.includes('g')
  for (const arg of args) {
    const name = arg.type === 'Word' ? arg.value : arg.name
    if (!/^\w+$/.test(name)) continue
    const { state } = shell
    const scope = isLocal ? state.scopes.at(-1) : undefined
    if (/[An]/.test(options)) state.set(name, [unknown(name)], scope)
    else if (arg.type === 'Assignment') assign(arg, shell, words, scope)
    else if (scope && !scope.has(name)) state.set(name, [], scope)
    if (options.includes('i') && arg.type === 'Assignment') {
      const number = words.number(shell.state.get(name)![0])
      shell.state.set(name, [number?.toString() ?? unknown(name)])
    }
  }
}
