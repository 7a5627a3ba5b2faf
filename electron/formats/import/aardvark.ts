import { XMLParser, XMLValidator } from 'fast-xml-parser'
import { lineError, MEGABYTE, quoted } from '../io/text-file'
import { BusStream } from './bus-stream'
import type { CaptureParser } from './capture'
import { checkByte, readByte } from './radix'

interface XmlNode {
  ':@'?: Record<string, string>
  [name: string]: unknown
}

export const MAX_XML_BYTES = 16 * MEGABYTE
const HARMLESS = ['configure', 'i2c_bitrate', 'i2c_free_bus', '#text']
const BAD = 'bad-capture'
const ROOT = /^[ \t]*(<\?xml[^>]{0,200}>\s*)?<(aardvark|adapter)[\s>]/im

/** Finds the line of each element in turn, which the parser does not report. */
function elementFinder(text: string): (name: string) => number {
  const uncommented = text
    .replace(/<!--[^]*?(-->|$)/g, (comment) => comment.replace(/[^\n]/g, ' '))
    .toLowerCase()
  let [offset, line] = [0, 1]
  return (name) => {
    for (const end = uncommented.indexOf(`<${name}`, offset); offset <= end; offset++) {
      if (uncommented[offset] === '\n') line++
    }
    return line
  }
}

function bytesOf(node: XmlNode, name: string, line: number): number[] {
  const { radix = '16', count } = node[':@'] ?? {}
  const words = (node[name] as XmlNode[])
    .flatMap((child) => String(child['#text'] ?? '').split(/\s+/))
    .filter(Boolean)
  if (radix !== '16' && radix !== '10')
    throw lineError(BAD, line, `radix ${quoted(radix)} is not supported. Use 16 or 10.`)
  if (count !== undefined && Number(count) !== words.length)
    throw lineError(BAD, line, `count is ${quoted(count)}, but there are ${words.length} bytes.`)
  return words.map((word) => readByte(word, line, radix === '16' ? 'hex' : 'decimal'))
}

export const parseAardvark: CaptureParser = (reading) => {
  const { text } = reading
  if (!ROOT.test(text)) return undefined
  reading.requireWithin(MAX_XML_BYTES, 'An Aardvark batch')
  const validity = XMLValidator.validate(text.trimStart())
  if (validity !== true)
    throw lineError(
      BAD,
      validity.err.line,
      `this is not well-formed XML: ${validity.err.msg.slice(0, 200)}`,
    )
  const lower = (name: string): string => name.toLowerCase()
  const parser = new XMLParser({
    preserveOrder: true,
    ignoreAttributes: false,
    attributeNamePrefix: '',
    parseTagValue: false,
    processEntities: false,
    transformTagName: lower,
    transformAttributeName: lower,
  })
  let nodes: XmlNode[]
  try {
    nodes = (parser.parse(text) as XmlNode[]).flatMap(
      (node) => (node.aardvark ?? node.adapter ?? []) as XmlNode[],
    )
  } catch {
    throw lineError(BAD, 1, 'this XML cannot be read as an Aardvark batch.')
  }

  const stream = new BusStream(reading)
  const lineOf = elementFinder(text)
  for (const node of nodes) {
    const name = Object.keys(node).find((key) => key !== ':@') ?? '#text'
    if (HARMLESS.includes(name)) continue
    const line = lineOf(name)
    const { addr = '', nostop, ms } = node[':@'] ?? {}
    if (name === 'sleep') {
      stream.delay(line, Math.max(0, Number(ms) || 0))
    } else if (name === 'i2c_write' || name === 'i2c_read') {
      stream.address(line, checkByte(addr ? Number(addr) : NaN, addr, line), name === 'i2c_read')
      if (name === 'i2c_write') bytesOf(node, name, line).forEach((byte) => stream.byte(line, byte))
      if (nostop !== '1') stream.stop(line)
    } else {
      reading.report('warning', 'unread-line', `The element ${quoted(name)} is left out.`, line)
    }
  }
  // Whatever else a well-formed batch has belongs to one of those elements, or is a comment.
  for (const [, line] of reading.lines()) reading.pass(line)
  return { format: 'aardvark', operations: stream.finish() }
}
