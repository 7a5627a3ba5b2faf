// A user's text must stay text in every language that an export is written in.

/** Without line breaks, control characters, the marks that reorder text, or what XML forbids. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}\p{Cs}\p{Noncharacter_Code_Point}]+/gu, ' ').trim()
}

/** It can neither end nor nest a comment, form a trigraph, nor splice the next line. */
export function inCComment(text: string): string {
  return oneLine(text)
    .replace(/\\/g, '|')
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
}

export function escapeXml(text: string): string {
  return oneLine(text).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

export function inXmlComment(text: string): string {
  return oneLine(text)
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;')
    .replace(/-(?=-)/g, '- ')
}

export function inShellQuotes(text: string): string {
  return `'${oneLine(text).replaceAll("'", `'\\''`)}'`
}

export function inMarkdown(text: string): string {
  return oneLine(text)
    .replace(/[\\`*_[\]#|$]/g, '\\$&')
    .replace(/&/g, '&amp;')
    .replace(/</g, '&lt;')
    .replace(/>/g, '&gt;')
}

/** The exports' own wording, for compilers and terminals that expect ASCII. */
export function asciiUnits(text: string): string {
  return text
    .replaceAll('µ', 'u')
    .replaceAll('²', '2')
    .replaceAll('Ω', 'ohm')
    .replaceAll('±', '+/-')
}
