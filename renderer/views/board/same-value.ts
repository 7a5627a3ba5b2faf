function withSortedKeys(_: string, value: unknown): unknown {
  if (value === null || typeof value !== 'object' || Array.isArray(value)) return value
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => a.localeCompare(b)))
}

/** The editor adds keys in the order of the clicks, and a file has them in the schema's. */
export function isSameValue(first: unknown, second: unknown): boolean {
  return JSON.stringify(first, withSortedKeys) === JSON.stringify(second, withSortedKeys)
}
