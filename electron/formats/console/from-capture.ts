// An imported file's writes and waits, as console lines. Its reads are left out: they can clear things.
import { INVENTED_MARK } from '@shared/chips/isl76322-map'
import { printWait } from '@shared/console/own-steps'
import { MAX_SCRIPT_LINES } from '@shared/console/words'
import { inputError } from '@shared/base/errors'
import { hex } from '@shared/base/numbers'
import { oneLine } from '../escape'
import type { Capture, Operation } from '../import/capture'

/** Starts a comment on what the file's reader could not follow. Such a script runs only by force. */
export const DOUBT_MARK = 'Not sure:'

function lineOf(operation: Operation, chip: string | undefined): string[] {
  if (operation.kind === 'delay') return [printWait(Math.ceil(1000 * operation.ms))]
  if (operation.kind !== 'write') return []
  const { device, data, mask } = operation
  if (device === undefined && !chip)
    throw inputError('no-chip', 'The file does not say which chip it is for. Choose one.')
  const bytes = data.map((byte) => hex(byte)).join(' ')
  if (data.length === 2 && mask === undefined)
    return [`write ${device === undefined ? chip : hex(device)} ${bytes} unchecked`]
  if (device === undefined)
    throw inputError('no-chip', `Line ${operation.line}: this write needs a device address.`)
  if (mask !== undefined) return [`i2cset -y -m ${hex(mask)} 0 ${hex(device)} ${bytes}`]
  return [`i2ctransfer -y 0 w${data.length}@${hex(device)} ${bytes}`.trim()]
}

/** `chip` is for the writes that name no device. */
export function toConsoleScript(capture: Capture, chip: string | undefined): string {
  const { operations, reading, isInvented } = capture
  if (!operations)
    throw inputError('cannot-replay', 'A dump has no write order, so it cannot be run on a board.')
  if (!operations.some(({ kind }) => kind === 'write'))
    throw inputError('no-transfers', 'The file has no write that was acknowledged.')
  const lines = operations.flatMap((operation) =>
    lineOf(operation, chip).map((text) => `${text} # line ${operation.line}`),
  )
  const buses = new Set(operations.flatMap((one) => (one.kind === 'write' ? [one.bus] : [])))
  if (buses.size > 1)
    reading.note(
      'warning',
      'two-buses',
      'The file writes to several buses, and all of it would go to this one.',
    )
  const doubts = reading.findings
    .filter(({ severity }) => severity !== 'info')
    .map(
      ({ line, message }) => `# ${DOUBT_MARK} ${line ? `line ${line}: ` : ''}${oneLine(message)}`,
    )
  const all = [...(isInvented ? [`# With ${INVENTED_MARK}`] : []), ...doubts, ...lines]
  if (all.length > MAX_SCRIPT_LINES)
    throw inputError('script-too-long', `At most ${MAX_SCRIPT_LINES} writes can be run on a board.`)
  return all.join('\n')
}
