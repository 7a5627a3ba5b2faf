// The commands whose effect is followed. Each returns its exit status, or undefined if that is not known.
import { integerLiteral } from './arithmetic'
import { statusOf, testArguments, truthOf } from './conditions'
import { takeOptions, trap } from './endings'
import { numbersBetween } from './patterns'
import type { Jump, Shell } from './state'
import { isKnown, unknown, unset, withoutUnset } from './values'
import type { Words } from './words'

type Builtin = (args: string[], shell: Shell, words: Words) => number | undefined

const MS_PER_SUFFIX: Record<string, number> = { '': 1000, s: 1000, m: 60_000, h: 3_600_000 }

function jumping(kind: Jump['kind']): Builtin {
  return ([operand], { state }) => {
    const number = /^\d+$/.test(operand) ? Number(operand) : undefined
    const leavesLoop = kind === 'break' || kind === 'continue'
    state.jump = { kind, levels: leavesLoop ? number || 1 : 0 }
    if (leavesLoop) return 0
    return operand === undefined ? state.status : number
  }
}

function sleeping(msPerUnit?: number): Builtin {
  return ([duration = ''], shell) => {
    const [, number, suffix] = /^(\d{1,12}(?:\.\d{0,9})?|\.\d{1,9})([smh]?)$/.exec(duration) ?? []
    if (number) {
      const ms = Number(number) * (msPerUnit ?? MS_PER_SUFFIX[suffix])
      shell.emit({ kind: 'delay', line: shell.line, ms })
    } else {
      shell.report('warning', 'script-logic', 'The length of this wait is not known.')
    }
    return 0
  }
}

function converted(conversion: string, value: string): string {
  const [, pad, width, kind] = /^%(0?)(\d{0,2})([dixXs])$/.exec(conversion) ?? []
  const number = kind === 's' ? undefined : integerLiteral(value || '0')
  if (!kind || !isKnown(value) || (kind !== 's' && number === undefined)) return unknown('printf')
  const text = number?.toString(/x/i.test(kind) ? 16 : 10) ?? value
  return (kind === 'X' ? text.toUpperCase() : text).padStart(Number(width), pad || ' ')
}

function formatted([format = '', ...values]: string[], { state }: Shell): string {
  let [text, used] = ['', 0]
  do {
    state.budget.spend(1 + format.length / 64)
    text += format.replace(/%%|%[^a-z%]{0,6}[a-z]|\\[nt]/gi, (token) => {
      return (
        { '%%': '%', '\\n': '\n', '\\t': '\t' }[token] ?? converted(token, values[used++] ?? '')
      )
    })
  } while (used > 0 && used < values.length)
  return text
}

function read(args: string[], { state }: Shell, words: Words): number | undefined {
  const names = args.filter((arg) => /^[a-z_]\w*$/i.test(arg))
  const isPlain = args.every((arg) => names.includes(arg) || arg === '-r')
  if (!state.input || !isPlain) {
    for (const name of names.length > 0 ? names : ['REPLY']) state.set(name, [unknown(`$${name}`)])
    return undefined
  }
  const [line, ...rest] = state.input
  state.budget.spend(rest.length / 256)
  state.input = rest
  const fields = words.split(line ?? '').filter(Boolean)
  const separator = state.get('IFS')?.[0][0] ?? ' '
  names.forEach((name, index) => {
    const isLast = index === names.length - 1
    state.set(name, [isLast ? fields.slice(index).join(separator) : (fields[index] ?? '')])
  })
  if (names.length === 0) state.set('REPLY', [line ?? ''])
  return line === undefined ? 1 : 0
}

function test(args: string[], _: Shell, words: Words): number | undefined {
  return statusOf(testArguments(args.map((arg) => words.tested(arg))))
}

const TABLE: Record<string, Builtin> = {
  ':': () => 0,
  true: () => 0,
  false: () => 1,
  exit: jumping('exit'),
  return: jumping('return'),
  break: jumping('break'),
  continue: jumping('continue'),
  sleep: sleeping(),
  msleep: sleeping(1),
  usleep: sleeping(0.001),
  read,
  trap,
  test,
  '[': (args, shell, words) => test(args.slice(0, -1), shell, words),
  let: (args, _, words) => statusOf(truthOf(args.map((arg) => words.number(arg)).at(-1))),
  echo(args, { state }) {
    const hasOption = /^-[neE]+$/.test(args[0] ?? '')
    const text = args.slice(Number(hasOption)).join(' ')
    const isEscaped = hasOption && args[0].includes('e') && text.includes('\\')
    state.print(
      `${isEscaped ? unknown('echo') : text}${hasOption && args[0].includes('n') ? '' : '\n'}`,
    )
    return 0
  },
  printf(args, shell) {
    if (args[0] === '-v') shell.state.set(args[1] ?? '', [formatted(args.slice(2), shell)])
    else shell.state.print(formatted(args, shell))
    return 0
  },
  seq(args, { state }) {
    const numbers = args.map((arg) => (/^-?(0x[0-9a-f]+|\d+)$/i.test(arg) ? Number(arg) : NaN))
    const [first, step] = [args.length > 1 ? numbers[0] : 1, args.length > 2 ? numbers[1] : 1]
    const list = args.length <= 3 ? numbersBetween(first, numbers.at(-1)!, step) : undefined
    state.budget.spend((list?.length ?? 0) / 16)
    state.print(list?.map((number) => `${number}\n`).join('') ?? unknown('seq'))
    return 0
  },
  expr(args, { state }, words) {
    const isSum = args.every((arg) => /^(-?(0|[1-9]\d*)|[-+*/%])$/.test(arg))
    const value = isSum ? words.number(args.join(' ')) : undefined
    state.print(`${value ?? unknown('expr')}\n`)
    return statusOf(truthOf(value))
  },
  shift([count = '1'], { state, awaitsArguments }) {
    if (!isKnown(count) || (!state.args && awaitsArguments)) return undefined
    if (!(Number(count) <= (state.args?.length ?? 0))) return 1
    state.args = state.args?.slice(Number(count))
    return 0
  },
  set(args, { state }) {
    const start = args.indexOf('--') + 1
    if (start > 0 || /^[^-+]/.test(args[0] ?? '')) state.args = args.slice(start)
    takeOptions(start > 0 ? args.slice(0, start) : args, state)
    return 0
  },
  unset(args, { state }) {
    for (const arg of args) {
      const [, name, index] = /^(\w+)(\[.*)?$/.exec(arg) ?? []
      if (!name) continue
      if (args[0] === '-f' || (args[0] !== '-v' && !state.get(name))) state.functions.delete(name)
      if (args[0] !== '-f') state.set(name, [index ? unknown(name) : unset(name)])
    }
    return 0
  },
  getopts([, name = '', ...given], shell) {
    shell.state.set(name, [unknown(`$${name}`)])
    shell.state.set('OPTARG', [unknown('$OPTARG')])
    shell.state.set('OPTIND', ['1'])
    const hasNone = shell.state.args ? shell.state.args.length === 0 : !shell.awaitsArguments
    return hasNone && given.length === 0 ? 1 : undefined
  },
  which([name = ''], { state }) {
    state.print(`${withoutUnset(name)}\n`)
    return /^i2c/.test(name) ? 0 : undefined
  },
}

export const BUILTINS = new Map(Object.entries(TABLE))
