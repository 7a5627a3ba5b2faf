import type { LinkGoal } from '@shared/ber/goal'
import type { ChartPoint, MonitorView, RunView, StoredRun } from '@shared/ber/monitor'
import { burstCondition } from '@shared/ber/sequential-test'
import { formatBer, formatPercent } from '@shared/base/numbers'
import { berSourceOf } from '@shared/base/source'
import { goalIn } from '@shared/ber/direction-goal'
import type { Series, XyChart } from '../../charts/xy-config'
import { formatTime } from '../../components/times'

const TIME_UNITS = [
  { name: 'h', seconds: 3600, fromS: 3 * 3600 },
  { name: 'min', seconds: 60, fromS: 600 },
  { name: 's', seconds: 1, fromS: 0 },
]

/** A stored run that is drawn beside the live one. */
export type Overlay = RunView & Pick<StoredRun, 'id' | 'name'>

interface Timeline {
  x: XyChart['x']
  marks: XyChart['marks']
  points(run: RunView, value: (point: ChartPoint) => number | null): Series['points']
}

function timelineOf(live: RunView | undefined, others: Overlay[], timeScale: number): Timeline {
  const endS = Math.max(0, ...[live, ...others].map((run) => run?.points.at(-1)?.timeS ?? 0))
  const unit = TIME_UNITS.find(({ fromS }) => endS >= fromS)!
  const at = (timeS: number): number => Number((timeS / unit.seconds).toFixed(4))
  const pace = timeScale === 1 ? '' : `, running at ${timeScale}× real time`
  return {
    x: {
      title: `Link time (${unit.name})${pace}`,
      atLeast: [0, at(Math.max(10 * timeScale, endS))],
    },
    marks: live?.marks.map(({ timeS, label }) => ({ x: at(timeS), label })),
    // A folded point may hold both a value and a gap.
    points: (run, value) =>
      run.points.flatMap((point) => {
        const own = [at(point.timeS), value(point)] as const
        return point.hasGap && own[1] !== null ? [own, [own[0], null] as const] : [own]
      }),
  }
}

export function runName({ info, name }: Pick<Overlay, 'info' | 'name'>): string {
  return name || formatTime(info.startedAt)
}

/** Such as "95 % if errors come singly". */
export function confidenceOf({ confidence, burstErrors }: MonitorView, goal: LinkGoal): string {
  return `${formatPercent(confidence)} if ${burstCondition({ ...goal, burstErrors })}`
}

/** Zero errors is drawn as an upper bound, never as a value. */
export function berChart(
  live: MonitorView | undefined,
  others: Overlay[],
  { goal, timeScale }: { goal: LinkGoal; timeScale: number },
): XyChart {
  const { x, marks, points } = timelineOf(live, others, timeScale)
  const direction = (live ?? others.at(0))?.info.direction ?? 'downlink'
  const { targetBer } = goalIn(goal, direction)
  const series: Series[] = []
  if (live) {
    series.push(
      {
        label: `Upper bound, ${confidenceOf(live, goal)}`,
        points: points(live, (point) => point.berUpper),
        colour: 0,
      },
      {
        label: 'Windows with errors',
        points: points(live, (point) => (point.isSaturated ? null : point.peakBer)),
        colour: 1,
        style: 'dots',
      },
    )
    if (live.points.some((point) => point.isSaturated)) {
      series.push({
        label: 'Counter full: at least',
        points: points(live, (point) => (point.isSaturated ? point.peakBer : null)),
        colour: 'bad',
        style: 'flags',
      })
    }
  }
  others.forEach((run, index) => {
    const name = `${runName(run)} (${berSourceOf(run.info.source)})`
    series.push({
      label: name,
      points: points(run, (point) => point.berUpper),
      colour: 2 + index,
      style: 'dashed',
    })
    if (run.points.some(({ peakBer }) => peakBer)) {
      series.push({
        label: `Errors, ${name}`,
        points: points(run, (point) => point.peakBer),
        colour: 2 + index,
        style: 'dots',
      })
    }
  })
  const y = {
    title: 'BER',
    isLog: true,
    atLeast: [targetBer / 100, targetBer * 1000] as [number, number],
  }
  return {
    series,
    x,
    y,
    marks,
    limits: [{ label: `Target ${formatBer(targetBer)}`, y: targetBer }],
  }
}

export function lockChart(
  live: RunView | undefined,
  others: Overlay[],
  timeScale: number,
): XyChart {
  const { x, marks, points } = timelineOf(live, others, timeScale)
  const locked = (run: RunView): Series['points'] => {
    const withoutGaps = { ...run, points: run.points.map((point) => ({ ...point, hasGap: false })) }
    return points(withoutGaps, ({ lockedShare }) =>
      lockedShare === null ? null : 100 * lockedShare,
    )
  }
  const series = others.map((run, index): Series => ({
    label: `${runName(run)} (${run.info.source})`,
    points: locked(run),
    colour: 3 + index,
    style: 'dashed',
  }))
  if (live) series.unshift({ label: 'Locked', points: locked(live), colour: 2, style: 'step' })
  return { series, x, marks, y: { title: 'Locked (%)', min: -5, max: 105, step: 50 } }
}
