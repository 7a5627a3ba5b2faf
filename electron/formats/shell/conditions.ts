// `test`, `[` and `[[`. Undefined stands for a condition that cannot be decided here.
import type { TestExpression } from 'unbash'
import { applyOperator } from './arithmetic'
import { matches } from './patterns'
import type { Budget } from './state'
import { isKnown } from './values'
import type { Words } from './words'

export type Truth = boolean | undefined

const NUMERIC = new Map(
  Object.entries({ '-eq': '==', '-ne': '!=', '-lt': '<', '-le': '<=', '-gt': '>', '-ge': '>=' }),
)

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth)

export function statusOf(truth: Truth): number | undefined {
  return truth === undefined ? undefined : Number(!truth)
}

export function truthOf(value: bigint | undefined): Truth {
  return value === undefined ? undefined : value !== 0n
}

/** `decisive` settles the whole: true for "or", and false for "and". */
function combined(truths: Truth[], decisive: boolean): Truth {
  if (truths.includes(decisive)) return decisive
  return truths.includes(undefined) ? undefined : !decisive
}

/** Any other such test asks about a file. */
function unary(operator: string, value: string): Truth {
  if (!isKnown(value) || !['-n', '-z'].includes(operator)) return undefined
  return (value === '') === (operator === '-z')
}

function binary(left: string, operator: string, right: string): Truth {
  if (!isKnown(left) || !isKnown(right)) return undefined
  if (['=', '==', '!='].includes(operator)) return (left === right) === (operator !== '!=')
  const [a, b] = [left, right].map((text) => (/^-?\d{1,18}$/.test(text) ? BigInt(text) : undefined))
  return truthOf(applyOperator(NUMERIC.get(operator) ?? '', a, b))
}

export function testArguments(args: string[]): Truth {
  for (const joiner of ['-o', '-a']) {
    const at = args.indexOf(joiner, 1)
    if (at < 0 || at === args.length - 1) continue
    return combined([args.slice(0, at), args.slice(at + 1)].map(testArguments), joiner === '-o')
  }
  if (args.length > 1 && args[0] === '!') return not(testArguments(args.slice(1)))
  if (args.length <= 1) return unary('-n', args[0] ?? '')
  if (args.length === 2) return unary(args[0], args[1])
  return args.length === 3 ? binary(args[0], args[1], args[2]) : undefined
}

export function testExpression(node: TestExpression, words: Words, budget: Budget): Truth {
  const test = (inner: TestExpression): Truth => testExpression(inner, words, budget)
  switch (node.type) {
    case 'TestGroup':
      return test(node.expression)
    case 'TestNot':
      return node.negations.length % 2 ? not(test(node.operand)) : test(node.operand)
    case 'TestLogical':
      return combined(node.operands.map(test), node.operator === '||')
    case 'TestUnary':
      return unary(node.operator, words.tested(words.text(node.operand)))
    case 'TestBinary': {
      const left = words.tested(words.text(node.left))
      const numeric = NUMERIC.get(node.operator)
      if (numeric) {
        const right = words.tested(words.text(node.right))
        return truthOf(applyOperator(numeric, words.number(left), words.number(right)))
      }
      if (!['=', '==', '!='].includes(node.operator)) return undefined
      const isMatch = matches(words.pattern(node.right), left, budget)
      return node.operator === '!=' ? not(isMatch) : isMatch
    }
  }
}
