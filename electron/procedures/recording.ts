import type { ChartPoint, Mark, RunInfo, RunView, Sample, Totals } from '@shared/ber/monitor'
import { berUpperBound } from '../models/statistics'
import { NOTHING_COUNTED, withWindow } from './counter'

export const MAX_CHART_POINTS = 1000
const MAX_MARKS = 200

function pick(
  choose: (a: number, b: number) => number,
  a: number | null,
  b: number | null,
): number | null {
  return a === null || b === null ? (a ?? b) : choose(a, b)
}

function fold(earlier: ChartPoint, later: ChartPoint): ChartPoint {
  return {
    timeS: later.timeS,
    peakBer: pick(Math.max, earlier.peakBer, later.peakBer),
    berUpper: later.berUpper ?? earlier.berUpper,
    lockedShare: pick(Math.min, earlier.lockedShare, later.lockedShare),
    hasGap: earlier.hasGap || later.hasGap,
    isSaturated: earlier.isSaturated || later.isSaturated,
  }
}

/**
 * A run, in bounded memory. When the chart is full, neighbouring points are folded together, and
 * each keeps its worst BER and any gap. The log on disk has every sample.
 */
export class Recording {
  private points: ChartPoint[] = []
  private samplesPerPoint = 1
  private samplesInLastPoint = 1
  private marks: Mark[] = []
  private last: Sample | undefined
  private count = NOTHING_COUNTED

  constructor(
    readonly info: RunInfo,
    public confidence = 0.95,
    public burstErrors = 1,
  ) {}

  get totals(): Totals {
    const { bits, errors, windows, lostWindows, saturatedWindows } = this.count
    const berUpper = berUpperBound(errors, bits, this.confidence, this.burstErrors)
    return { bits, errors, berUpper, windows, lostWindows, saturatedWindows }
  }

  add(sample: Sample): void {
    const { timeS, status, bits, errors, lockedShare = null } = sample
    const isLost = status === 'lost' || (lockedShare ?? 1) === 0
    const wasLost = this.last?.status === 'lost' || this.last?.lockedShare === 0
    if (isLost && !wasLost) this.mark({ timeS, label: 'Lock lost', restarts: false })
    this.last = sample
    this.count = withWindow(this.count, sample)
    this.plot({
      timeS,
      peakBer: errors > 0 && bits > 0 ? errors / bits : null,
      berUpper: status === 'counted' ? this.totals.berUpper : null,
      lockedShare,
      hasGap: status === 'lost' || status === 'paused',
      isSaturated: status === 'saturated',
    })
  }

  mark(mark: Mark): void {
    // Changes with no sample between them, as from dragging a slider, make one mark.
    const previous = this.marks.at(-1)
    if (previous?.restarts === mark.restarts && previous.timeS > (this.last?.timeS ?? -1))
      this.marks.pop()
    this.marks = [...this.marks.slice(1 - MAX_MARKS), mark]
    if (!mark.restarts) return
    this.count = NOTHING_COUNTED
    // The bound starts again, so its line must not join the old one.
    const lastPoint = this.points.pop()
    if (lastPoint) this.points.push({ ...lastPoint, hasGap: true })
  }

  view(): RunView {
    const { info, points, marks, totals, last } = this
    return { info, points: [...points], marks, totals, last }
  }

  private plot(point: ChartPoint): void {
    if (this.samplesInLastPoint < this.samplesPerPoint) {
      this.points.push(fold(this.points.pop()!, point))
      this.samplesInLastPoint++
      return
    }
    if (this.points.length === MAX_CHART_POINTS) {
      const all = this.points
      this.points = all
        .filter((_, index) => index % 2 === 0)
        .map((even, half) => fold(even, all[2 * half + 1]))
      this.samplesPerPoint *= 2
    }
    this.points.push(point)
    this.samplesInLastPoint = 1
  }
}
