import { LinkbenchError } from '@shared/base/errors'
import { previewText } from '../../electron/formats/cable/channel-file'
import { Reading } from '../../electron/formats/io/reading'

/** As `readChannel`, for text that stands for a file of this name. */
export function parseChannel(text: string, name: string, options = {}) {
  const { info, problem } = previewText(new Reading(text), name, options)
  if (!info) throw LinkbenchError.from(problem!)
  return info
}
