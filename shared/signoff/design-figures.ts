import type { DesignFigures } from '../evidence/schema'
import type { Goal } from '../goal'

export type DesignFault = 'stream-too-fast' | 'ber' | 'bursts-overflow'

export function designFault(
  { ber, stream }: DesignFigures,
  { targetBer }: Goal,
): DesignFault | undefined {
  if (stream?.peakBufferKb === null) return 'stream-too-fast'
  if (!(ber <= targetBer)) return 'ber'
  return stream?.overflows ? 'bursts-overflow' : undefined
}

export function isThin({ worstMarginDb }: DesignFigures): boolean {
  return worstMarginDb < 0
}
