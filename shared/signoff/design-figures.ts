import type { DesignFigures } from '../evidence/schema'
import type { Goal } from '../ber/goal'

export type DesignFault = 'stream-too-fast' | 'ber'

export function designFault(
  { ber, stream }: DesignFigures,
  { targetBer }: Goal,
): DesignFault | undefined {
  if (stream?.peakBufferKb === null) return 'stream-too-fast'
  return ber <= targetBer ? undefined : 'ber'
}

export function isThin({ worstMarginDb }: DesignFigures): boolean {
  return worstMarginDb < 0
}

/** The buffer's size is our guess, so needing more fails nothing. */
export function bufferDoubt({ stream }: DesignFigures, assumedKb: number): string | undefined {
  if (!stream?.overflows || stream.peakBufferKb === null) return undefined
  return `Bursts need ${Math.round(stream.peakBufferKb)} kB of buffer. Its size is not published, and ${assumedKb} kB is assumed: look for lost frames, or make the key frames smaller.`
}
