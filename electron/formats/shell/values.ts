// A value is a string, in which a part that cannot be known stands between two private characters.
const UNKNOWN = '\ue000'
const UNSET = '\ue001'
const END = '\ue002'
const MAX_LABEL_CHARS = 30

export const PRIVATE_CHARACTERS = /[\ue000-\ue002]/g

function marked(mark: string, label: string): string {
  const oneWord = label.slice(0, MAX_LABEL_CHARS).replace(/[\s\ue000-\ue002]/g, '_')
  return `${mark}${oneWord}${END}`
}

/** What only running the script would tell. */
export function unknown(label: string): string {
  return marked(UNKNOWN, label)
}

/** What the script's caller would have to give. A test sees it as empty, and a transfer as missing. */
export function unset(name: string): string {
  return marked(UNSET, `$${name}`)
}

export function isKnown(value: string): boolean {
  return !value.includes(END)
}

export function withoutUnset(value: string): string {
  return value.replace(/\ue001[^\ue002]*\ue002/g, '')
}

export function isUnset(value: string): boolean {
  return value !== '' && withoutUnset(value) === ''
}

export function shown(value: string): string {
  return value.replace(PRIVATE_CHARACTERS, '')
}
