// Runs the project's sequence on the connected kit, as a job that the user can follow.
import { hasCode, LinkbenchError } from '@shared/errors'
import type { Comparison } from '@shared/imports'
import { KITS } from '@shared/kits'
import { formatDuration } from '@shared/numbers'
import { linkCaveat } from '@shared/sequence'
import type { RunReport, Sequence } from '@shared/sequence'
import type { Kit } from '../../chips/kit'
import { compareWith } from '../../procedures/compare'
import { buildSequence, PROCEDURES, settingSteps } from '../../procedures/kits'
import { runPowerDown, runPowerUp } from '../../procedures/sequence-run'
import type { RunOptions } from '../../procedures/sequence-run'
import type { ProjectStore } from '../project/project-store'
import type { Store } from '../store'
import type { Job } from '../work/jobs'
import type { BoardAccess } from './board-access'
import type { Connection } from './connection'

interface Parts {
  store: Store
  projects: ProjectStore
  connection: Connection
  board: BoardAccess
}

async function isRunning(kit: Kit): Promise<boolean> {
  try {
    for (const board of kit.boards) {
      const chip = board.profile.chips.find(({ role }) => role !== 'tw3811')
      if (chip && !(await board.answersAt(chip.address))) return false
    }
    return true
  } catch (error) {
    // Pull-ups on a switched rail hold the bus low while it is off.
    if (hasCode(error, 'bus-stuck')) return false
    throw error
  }
}

export class Power {
  lastRun: RunReport | null = null

  constructor(private readonly parts: Parts) {
    parts.store.subscribe((event) => {
      if (event.name === 'power.run') this.lastRun = event.payload
      if (event.name === 'state' && event.payload.connection === null) this.lastRun = null
    })
  }

  get sequence(): Sequence {
    return buildSequence(this.parts.board.profile, this.parts.projects.project)
  }

  /** Refuses settings that no board could take. */
  checkedSequence(): Sequence {
    const { project } = this.parts.projects
    const impossible = KITS[project.kit].rules(project).find(({ severity }) => severity === 'error')
    if (impossible) throw new LinkbenchError('input', impossible.code, impossible.message)
    return this.sequence
  }

  async up(): Promise<RunReport> {
    const sequence = this.checkedSequence()
    return this.parts.board.job('power-up', 'Powering up', async (kit, job) => {
      const report = await runPowerUp(sequence, this.runOptions(kit, job))
      this.record('power-up', 'Power-up', report)
      await this.parts.connection.refreshLink()
      return report
    })
  }

  down(): Promise<RunReport> {
    const { sequence } = this
    return this.parts.board.job('power-down', 'Powering down', async (kit, job) => {
      const report = await runPowerDown(sequence, this.runOptions(kit, job))
      await this.parts.connection.refreshLink()
      return report
    })
  }

  /** Straps latch only at reset, and a board that is off has to be powered first. */
  async apply(): Promise<RunReport> {
    const { projects, connection, board } = this.parts
    const sequence = this.checkedSequence()
    const needsReset = PROCEDURES[projects.project.kit].needsReset(projects.project)
    if (needsReset || !(await isRunning(connection.kit(true)))) return this.up()
    return board.job('apply', 'Applying the settings', async (kit, job) => {
      const report = await runPowerUp(
        { powerUp: settingSteps(sequence), powerDown: [] },
        this.runOptions(kit, job, false),
      )
      this.record('apply', 'Settings applied', report)
      await connection.refreshLink()
      return report
    })
  }

  async compare(): Promise<Comparison[]> {
    const { connection, board } = this.parts
    const kit = connection.kit()
    return compareWith(this.sequence, board.profile, ({ chip }, address) =>
      kit.chip(chip).read(address),
    )
  }

  private runOptions(kit: Kit, job: Job, isShown = true): RunOptions {
    const { connection, store } = this.parts
    const demo = connection.session?.demo
    return {
      kit,
      signal: job.signal,
      ask: async (step, signal) =>
        (await job.ask(step.title, step.reason, signal)) && (demo?.doByHand(step) ?? true),
      onChange: (report) => isShown && store.emit('power.run', structuredClone(report)),
    }
  }

  private record(key: string, title: string, report: RunReport): void {
    const { projects, connection, board } = this.parts
    board.mark(title, true)
    if (report.error?.kind === 'cancelled') return
    const caveat = linkCaveat(report)
    const { source } = connection.state
    projects.record(
      key,
      {
        title,
        verdict: report.linkUp ? (caveat ? 'open' : 'pass') : 'fail',
        summary: report.error?.message ?? caveat ?? 'Every step passed and the link came up.',
        source,
        figures: report.linkUp
          ? [{ label: 'Time to link', value: formatDuration(report.durationMs), source }]
          : [],
      },
      { isRoutine: true },
    )
  }
}
