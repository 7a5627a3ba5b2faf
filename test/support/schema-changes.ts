// Compares two JSON schemas, whatever the order of their fields and alternatives.
import { isDeepStrictEqual } from 'node:util'
import { Ajv2020 } from 'ajv/dist/2020'

const LOWER_LIMITS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems']
const UPPER_LIMITS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems']
const INNER_SCHEMAS = ['items', 'additionalProperties', 'propertyNames']
const NO_LIMITS = ['$schema', 'title', 'description', 'default']

const ajv = new Ajv2020({ strict: false, validateFormats: false })
const show = (value) => JSON.stringify(value) ?? 'none'

function alternativesOf(schema) {
  const union = schema.anyOf ?? schema.oneOf
  if (union) return union.flatMap(alternativesOf)
  if (schema.enum) return schema.enum.map((value) => ({ const: value }))
  if (Array.isArray(schema.type)) return schema.type.map((type) => ({ ...schema, type }))
  return [schema]
}

/** A keyword that is not known here must stay as it is. */
function isAsWide(keyword, before, after) {
  if (NO_LIMITS.includes(keyword)) return true
  if (LOWER_LIMITS.includes(keyword)) return after <= before
  if (UPPER_LIMITS.includes(keyword)) return after >= before
  if (keyword === 'type' && before === 'integer' && after === 'number') return true
  return isDeepStrictEqual(before, after)
}

function* lossesInAlternative(before, after, path) {
  if ('const' in before) {
    const isTaken =
      'const' in after ? after.const === before.const : ajv.validate(after, before.const)
    if (!isTaken) yield `${path}: the value ${show(before.const)}`
    return
  }
  const { properties = {}, required = [], prefixItems = [], ...keywords } = after
  for (const [name, field] of Object.entries(before.properties ?? {})) {
    if (name in properties) yield* losses(field, properties[name], `${path}.${name}`)
    else yield `${path}.${name}: this field`
  }
  for (const name of required) {
    if (!before.required?.includes(name)) yield `${path}.${name}: leaving it out`
  }
  for (const [index, item] of prefixItems.entries()) {
    yield* losses(before.prefixItems?.[index] ?? before.items, item, `${path}[${index}]`)
  }
  for (const [keyword, limit] of Object.entries(keywords)) {
    if (INNER_SCHEMAS.includes(keyword)) yield* losses(before[keyword], limit, `${path}[]`)
    else if (!isAsWide(keyword, before[keyword], limit))
      yield `${path}: ${keyword} ${show(before[keyword])}, against ${show(limit)}`
  }
}

/** Alternatives are told apart by their type, and objects by a constant field such as `kind`. */
function isCounterpart(one, other) {
  const fields = Object.entries<{ const?: unknown }>(one.properties ?? {})
  const tags = fields.filter(([, field]) => 'const' in field)
  return (
    one.type === other.type &&
    tags.every(([name, field]) => other.properties?.[name]?.const === field.const)
  )
}

/** What `before` takes and `after` does not, or reads with another default. One line for each. */
export function losses(before, after, path: string): string[] {
  if (before === false || after === true) return []
  if (after === false) return [`${path}: further entries`]
  if (before === undefined || before === true) return losses({}, after, path)
  if ('default' in before && !isDeepStrictEqual(before.default, after.default))
    return [`${path}: the default ${show(before.default)}, against ${show(after.default)}`]

  const candidates = alternativesOf(after)
  return alternativesOf(before).flatMap((alternative) => {
    const lost = candidates.map((other) => [...lossesInAlternative(alternative, other, path)])
    if (lost.some((lines) => lines.length === 0)) return []
    return lost[candidates.findIndex((other) => isCounterpart(alternative, other))] ?? lost[0]
  })
}
