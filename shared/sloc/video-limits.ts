import type { VideoFigures } from '../evidence/schema'

/** An installer accepts 1 V ± 10 %, and a burst within an eighth of its level. */
const TOLERANCE = { vpp: 0.1, burst: 0.125 }

export type VideoFault = 'clips' | 'out-of-reach' | 'level' | 'weak-burst'

export function videoFaults({ vpp, bestVpp, clips, burstShare }: VideoFigures): VideoFault[] {
  const isOff = (level: number): boolean => !(Math.abs(level - 1) <= TOLERANCE.vpp)
  const faults: VideoFault[] = []
  if (clips) faults.push('clips')
  if (isOff(vpp)) faults.push(isOff(bestVpp) ? 'out-of-reach' : 'level')
  if (burstShare < 1 - TOLERANCE.burst) faults.push('weak-burst')
  return faults
}

export function videoWarnings(figures: VideoFigures): string[] {
  const words: Record<VideoFault, string> = {
    clips: 'The signal clips: white is crushed. Lower the gain.',
    'out-of-reach': `No gain reaches 1 Vpp on this cable without clipping. The nearest is ${figures.bestVpp.toFixed(2)} Vpp.`,
    level: `${figures.vpp.toFixed(2)} Vpp is outside 1 Vpp ± 10 %.`,
    'weak-burst': 'The burst is weak against the luma, so colours will fade.',
  }
  return videoFaults(figures).map((fault) => words[fault])
}
