import { goalIn } from '../ber/direction-goal'
import type { DesignFigures } from '../evidence/schema'
import type { LinkGoal } from '../ber/goal'

export type DesignFault = 'stream-too-fast' | 'ber'

/** The first direction that misses its target. Figures for the link as a whole must meet both. */
export function missedTarget(
  figures: DesignFigures,
  goal: LinkGoal,
): { ber: number; targetBer: number } | undefined {
  return (['downlink', 'uplink'] as const)
    .map((way) => ({ ber: figures.directionBers?.[way] ?? figures.ber, ...goalIn(goal, way) }))
    .find(({ ber, targetBer }) => ber > targetBer)
}

export function designFault(figures: DesignFigures, goal: LinkGoal): DesignFault | undefined {
  if (figures.stream?.peakBufferKb === null) return 'stream-too-fast'
  return missedTarget(figures, goal) ? 'ber' : undefined
}

export function isThin({ worstMarginDb }: DesignFigures): boolean {
  return worstMarginDb < 0
}

/** The buffer's size is our guess, so needing more fails nothing. */
export function bufferDoubt({ stream }: DesignFigures, assumedKb: number): string | undefined {
  if (!stream?.overflows || stream.peakBufferKb === null) return undefined
  return `Bursts need ${Math.round(stream.peakBufferKb)} kB of buffer. Its size is not published, and ${assumedKb} kB is assumed: look for lost frames, or make the key frames smaller.`
}
