import type { Pairing } from '@shared/cable-file'
import { readChannel } from '../../formats/channel-file'

export { exportFiles } from '../../formats/export'
export { runLogToCsv } from '../../formats/run-log'
export { openRun } from '../runs/run-library'
export { importFile, importScript, importValues } from './importing'
export { replayFile } from './replaying'

export function channel(input: {
  path: string
  pairing?: Pairing
  atHz?: number
}): ReturnType<typeof readChannel> {
  return readChannel(input.path, input)
}
