// Integer arithmetic in 64 bits. Undefined stands for a value that cannot be known.
import type { ArithmeticBinary, ArithmeticExpression, ArithmeticUnary } from 'unbash'

type Value = bigint | undefined

export interface Variables {
  valueOf(word: string): Value
  assign?(name: string, value: Value): void
}

const truth = (isTrue: boolean): bigint => (isTrue ? 1n : 0n)

const BINARY: Record<string, (a: bigint, b: bigint) => Value> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => (b === 0n ? undefined : a / b),
  '%': (a, b) => (b === 0n ? undefined : a % b),
  '**': (a, b) => (b < 0n || b > 64n ? undefined : a ** b),
  '<<': (a, b) => a << (b & 63n),
  '>>': (a, b) => a >> (b & 63n),
  '&': (a, b) => a & b,
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
}

const UNARY: Record<string, (a: bigint) => bigint> = {
  '+': (a) => a,
  '-': (a) => -a,
  '~': (a) => ~a,
  '!': (a) => truth(a === 0n),
}

export function applyOperator(operator: string, a: Value, b: Value): Value {
  if (a === undefined || b === undefined || !Object.hasOwn(BINARY, operator)) return undefined
  const result = BINARY[operator](a, b)
  return result === undefined ? undefined : BigInt.asIntN(64, result)
}

/** By C's rules, where 010 is octal; and the shell's `16#1f`. */
export function integerLiteral(text: string): Value {
  if (text.length > 66) return undefined
  if (/^(0x[0-9a-f]+|0b[01]+|[1-9]\d*)$/i.test(text)) return BigInt(text)
  if (/^0[0-7]*$/.test(text)) return BigInt(`0o${text}`)
  const [, base, digits] = /^(2|8|10|16)#([0-9a-f]{1,12})$/i.exec(text) ?? []
  const isValid = digits && [...digits].every((digit) => parseInt(digit, 16) < Number(base))
  return isValid ? BigInt(parseInt(digits, Number(base))) : undefined
}

function assign(target: ArithmeticExpression, value: Value, variables: Variables): Value {
  if (target.type !== 'ArithmeticWord' || !variables.assign) return undefined
  variables.assign(target.value, value)
  return value
}

function unary({ operator, operand, prefix }: ArithmeticUnary, variables: Variables): Value {
  const value = calculate(operand, variables)
  if (operator !== '++' && operator !== '--')
    return value === undefined ? undefined : UNARY[operator]?.(value)
  const after = assign(operand, applyOperator(operator[0], value, 1n), variables)
  return prefix ? after : value
}

function binary({ operator, left, right }: ArithmeticBinary, variables: Variables): Value {
  if (operator === '=') return assign(left, calculate(right, variables), variables)
  const first = calculate(left, variables)
  if (operator === '&&' || operator === '||') {
    if (first !== undefined && (first !== 0n) === (operator === '||')) return truth(first !== 0n)
    const second = calculate(right, variables)
    return first === undefined || second === undefined ? undefined : truth(second !== 0n)
  }
  const second = calculate(right, variables)
  if (operator === ',') return second
  if (Object.hasOwn(BINARY, operator)) return applyOperator(operator, first, second)
  return assign(left, applyOperator(operator.slice(0, -1), first, second), variables)
}

export function calculate(node: ArithmeticExpression | undefined, variables: Variables): Value {
  switch (node?.type) {
    case 'ArithmeticWord':
      return integerLiteral(node.value) ?? variables.valueOf(node.value)
    case 'ArithmeticCommandExpansion':
      return variables.valueOf(node.text)
    case 'ArithmeticGroup':
      return calculate(node.expression, variables)
    case 'ArithmeticUnary':
      return unary(node, variables)
    case 'ArithmeticBinary':
      return binary(node, variables)
    case 'ArithmeticTernary': {
      const test = calculate(node.test, variables)
      if (test === undefined) return undefined
      return calculate(test === 0n ? node.alternate : node.consequent, variables)
    }
    default:
      return undefined
  }
}
