/** A file as editors, Windows and spreadsheets save it. */
export const SAVED_AS = {
  clean: (text) => Buffer.from(text),
  'byte-order mark': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16, big-endian': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => Buffer.from(text.replaceAll('\n', '\r\n')),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'no last line end': (text) => Buffer.from(text.trimEnd()),
  'blank rows': (text) => Buffer.from(`\n${text.replace(/(?<!\\)\n/g, '\n\n')}`),
}

export const CSV_SAVED_AS = {
  ...SAVED_AS,
  semicolons: (text) => Buffer.from(text.replaceAll(',', ';')),
  'semicolons and decimal commas': (text) =>
    Buffer.from(text.replaceAll(',', ';').replaceAll('.', ',')),
  tabs: (text) => Buffer.from(text.replaceAll(',', '\t')),
  'upper case': (text) => Buffer.from(text.toUpperCase()),
  'lower case': (text) => Buffer.from(text.toLowerCase()),
  'a title in Latin-1': (text) => Buffer.from(`Caméra 7, second try,,\n,,\n${text},,\n`, 'latin1'),
}
