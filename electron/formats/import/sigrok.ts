import { lineError, linesOf, quoted } from '../text-file'
import { AddressEvidence } from './address-form'
import { OperationBuilder } from './operations'
import type { CaptureParser } from './operations'

const ANNOTATION =
  /\bi2c(?:-\d{1,3})?:[ \t]+(start|stop|n?ack|(address|data)[ \t]+(read|write):[ \t]*(\S*))/i

function* annotations(
  text: string,
): Generator<{ line: number; kind: string; isRead: boolean; value: number }> {
  for (const [content, line] of linesOf(text)) {
    const match = ANNOTATION.exec(content)
    if (!match) continue
    const [, word, carrier, direction, digits] = match
    if (carrier && !/^(0x)?[0-9a-f]{1,2}$/i.test(digits))
      throw lineError('bad-capture', line, `${quoted(digits)} is not a hex byte.`)
    yield {
      line,
      kind: (carrier ?? word).toLowerCase(),
      isRead: /^r/i.test(direction ?? ''),
      value: parseInt(digits, 16),
    }
  }
}

export const parseSigrok: CaptureParser = (text, options) => {
  if (!ANNOTATION.test(text)) return undefined
  const evidence = new AddressEvidence()
  for (const { kind, value, isRead } of annotations(text)) {
    if (kind === 'address') evidence.note(value, isRead)
  }
  const { shift, findings } = evidence.decide(options)

  const builder = new OperationBuilder()
  let previous = ''
  for (const { line, kind, value, isRead } of annotations(text)) {
    if (kind === 'address') builder.address(line, value >> shift, isRead)
    if (kind === 'data') builder.byte(value)
    if (kind === 'stop') builder.stop()
    if (kind === 'nack' && previous === 'address') builder.refuse()
    previous = kind
  }
  return { format: 'sigrok', operations: builder.finish(), findings }
}
