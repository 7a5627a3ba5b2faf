// The guards of the stored formats and of the calls are only as good as this comparison.
import { expect, test } from 'vitest'
import { z } from 'zod'
import { losses } from '../support/schema-changes'

const lost = (before, after) =>
  losses(z.toJSONSchema(before, { io: 'input' }), z.toJSONSchema(after, { io: 'input' }), 'x')
const object = z.strictObject
const a = z.int()
const tagged = (kind, fields = {}) => object({ kind: z.literal(kind), ...fields })

test.each([
  ['a field', object({ a: a.optional() }), object({}), 'x.a: this field'],
  ['an optional field', object({ a: a.optional() }), object({ a }), 'x.a: leaving it out'],
  ['unknown fields', z.object({}), object({}), 'x[]: further entries'],
  ['a choice', z.enum(['a', 'b']), z.enum(['a']), 'x: the value "b"'],
  ['a range for a choice', a.min(1).max(9), z.literal([1, 2]), 'x: const none, against 1'],
  ['null', z.string().nullable(), z.string(), 'x: type "null", against "string"'],
  ['a lower limit', a.min(0), a.min(1), 'x: minimum 0, against 1'],
  ['no limit', z.string(), z.string().max(9), 'x: maxLength none, against 9'],
  ['any text', z.string(), z.string().regex(/a/), 'x: pattern none, against "a"'],
  ['an item', z.array(a.max(9)), z.array(a.max(8)), 'x[]: maximum 9, against 8'],
  ['a pair', z.tuple([a, a.max(9)]), z.tuple([a, a.max(8)]), 'x[1]: maximum 9, against 8'],
  ['a default', a.default(1), a, 'x: the default 1, against none'],
  [
    'a field of one alternative',
    z.union([tagged('one'), tagged('two', { a: a.optional() })]),
    z.union([tagged('two'), tagged('one')]),
    'x.a: this field',
  ],
])('losing %s is found, and gaining it is no loss', (_, wide, narrow, loss) => {
  expect(lost(wide, narrow)).toEqual([loss])
  expect(lost(narrow, wide)).toEqual([])
})
