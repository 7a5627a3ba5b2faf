import { inputError } from '@shared/errors'
import { KITS } from '@shared/kits'
import type { Goal, MonitorView, Proof } from '@shared/monitor'
import { formatBer, formatDuration } from '@shared/numbers'
import type { Direction } from '@shared/sloc/results'
import { berSourceOf } from '@shared/source'
import { bitsToProve } from '../../models/statistics'
import { judgeProof } from '../../procedures/proof'
import type { Power } from '../board/power'
import type { NewResult, ProjectStore } from '../project/project-store'
import type { Job, Jobs } from '../work/jobs'
import type { Monitor } from './monitor'

function resultOf(proof: Proof, { info, points, method }: MonitorView): NewResult {
  const { source } = info
  const berSource = berSourceOf(source)
  return {
    title: KITS[info.kit].directions.length > 1 ? `BER run, ${info.direction}` : 'BER run',
    verdict: proof.verdict === 'not-yet' ? 'open' : proof.verdict,
    summary: `${proof.summary} ${method}`,
    source,
    figures: [
      { label: 'Errors counted', value: String(proof.errors), source },
      { label: 'Bits', value: formatBer(proof.bits), source: 'assumed' },
      { label: 'BER upper bound', value: formatBer(proof.berUpper), source: berSource },
      { label: 'Link time', value: formatDuration(1000 * (points.at(-1)?.timeS ?? 0)), source },
    ],
    charts: [
      {
        title: 'BER over the run',
        xTitle: 'Link time (s)',
        yTitle: 'BER',
        logY: true,
        source: berSource,
        limit: { label: 'Target', y: proof.targetBer },
        series: [
          { label: 'Upper bound', points: points.map(({ timeS, berUpper }) => [timeS, berUpper]) },
          {
            label: 'Windows with errors',
            points: points.map(({ timeS, peakBer }) => [timeS, peakBer]),
          },
        ],
      },
    ],
  }
}

function awaitVerdict(monitor: Monitor, goal: Goal, plannedBits: number, job: Job): Promise<Proof> {
  return new Promise((resolve, reject) => {
    job.signal.throwIfAborted()
    job.signal.addEventListener('abort', () => reject(job.signal.reason))
    monitor.onWindow = (totals, fault) => {
      if (fault) return reject(fault)
      job.progress(
        Math.min(1, totals.bits / plannedBits),
        `${totals.errors} errors in ${formatBer(totals.bits)} bits`,
      )
      const proof = judgeProof(goal, totals, plannedBits)
      if (proof) resolve(proof)
    }
  })
}

interface Parts {
  monitor: Monitor
  jobs: Jobs
  projects: ProjectStore
  power: Power
}

export class Prover {
  constructor(private readonly parts: Parts) {}

  plan(
    { targetBer, confidence }: Goal,
    direction?: Direction,
  ): { bits: number; durationMs: number } {
    const bits = bitsToProve(targetBer, confidence)
    return { bits, durationMs: (1000 * bits) / this.parts.monitor.sampler(direction).bitsPerSecond }
  }

  refuseWhileProving(): void {
    if (this.parts.jobs.isRunning('prove'))
      throw inputError('busy', 'A BER run is using the monitor. Cancel it first.')
  }

  /** Runs the monitor until it has a verdict on `goal`. */
  async prove(
    goal: Goal,
    options: { direction?: Direction; carryOn?: boolean } = {},
  ): Promise<Proof> {
    const { monitor, jobs, projects, power } = this.parts
    if (!monitor.sampler(options.direction).countsErrors) {
      throw inputError(
        'no-error-counter',
        'This board cannot count errors: its register map has no error counter, and lock is not a BER.',
      )
    }
    return jobs.run('prove', `Proving a BER of ${formatBer(goal.targetBer)}`, async (job) => {
      const wasRunning = monitor.view?.isRunning
      try {
        await monitor.start({
          direction: options.direction,
          fresh: !options.carryOn,
          confidence: goal.confidence,
        })
        const plannedBits = bitsToProve(
          goal.targetBer,
          goal.confidence,
          monitor.view?.totals.errors,
        )
        const proof = await awaitVerdict(monitor, goal, plannedBits, job)
        const view = monitor.view!
        // The run vouches for the project's settings only if the board really holds them.
        const registers = await power.compare()
        const isOwn = registers.length > 0 && registers.every(({ matches }) => matches)
        projects.record(`ber-${view.info.direction}`, {
          ...resultOf(proof, view),
          ...(!isOwn && { settings: "settings other than the project's" }),
        })
        return proof
      } finally {
        monitor.onWindow = undefined
        if (!wasRunning) await monitor.pause()
      }
    })
  }
}
