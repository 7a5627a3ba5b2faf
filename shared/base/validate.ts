import type { z } from 'zod'
import { inputError } from './errors'

const MAX_PROBLEMS_SHOWN = 5

/** Checks `value` against a schema. A failure names `subject` and each wrong field. */
export function validate<Schema extends z.ZodType>(
  schema: Schema,
  value: unknown,
  subject: string,
  code = 'bad-input',
): z.output<Schema> {
  const result = schema.safeParse(value)
  if (result.success) return result.data
  const problems = result.error.issues
    .slice(0, MAX_PROBLEMS_SHOWN)
    .map(({ path, message }) => (path.length > 0 ? `${path.join('.')}: ${message}` : message))
  throw inputError(code, `${subject} is not valid. ${problems.join('; ')}`)
}
