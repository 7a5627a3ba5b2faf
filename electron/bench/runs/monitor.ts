import { scaledMs } from '@shared/clock'
import { describeCable, describeSettings } from '@shared/describe'
import { hasCode, messageOf } from '@shared/errors'
import { KITS } from '@shared/kits'
import type { MonitorView, RunInfo, Totals } from '@shared/monitor'
import type { Direction } from '@shared/sloc/results'
import { RunLogWriter } from '../../formats/run-log'
import { PROCEDURES } from '../../procedures/kits'
import { Recording } from '../../procedures/recording'
import { LOST, WINDOW_REAL_MS } from '../../procedures/sampler'
import type { Reading, Sampler } from '../../procedures/sampler'
import type { Background } from '../board/background'
import type { BoardAccess } from '../board/board-access'
import type { Connection } from '../board/connection'
import type { Platform } from '../platform'
import type { ProjectStore } from '../project/project-store'
import type { Store } from '../store'
import type { UserData } from '../user-data'
import { describeChange } from './changes'
import { newRunId, runPath } from './run-library'

interface Parts {
  store: Store
  projects: ProjectStore
  connection: Connection
  board: BoardAccess
  background: Background
  userData: UserData
  platform: Platform
}

interface Run {
  id: string
  recording: Recording
  log?: RunLogWriter
  elapsedS(): number
  sampler: Pick<Sampler, 'countsErrors' | 'method'>
}

/** Hears of every window: its totals so far, and the fault if the bus failed. */
export type WindowListener = (totals: Totals, fault?: unknown) => void

/** Samples the link in the background, into a recording and its log on disk. */
export class Monitor {
  onWindow: WindowListener | undefined
  private run: Run | undefined
  private isRunning = false
  private window: AbortController | undefined
  private problem: string | undefined

  constructor(private readonly parts: Parts) {
    parts.board.onMark((label, restarts) => this.mark(label, restarts))
    parts.store.watch('connection', (connection) => {
      if (!connection) void this.finish()
    })
    parts.store.watch('project', (project, before) => {
      const change = describeChange(before, project)
      if (change) this.mark(change.label, change.affectsLink)
    })
  }

  get view(): MonitorView | null {
    if (!this.run) return null
    const { id, recording, log, sampler } = this.run
    return {
      ...recording.view(),
      id: log && id,
      isRunning: this.isRunning,
      countsErrors: sampler.countsErrors,
      method: sampler.method,
      confidence: recording.confidence,
      problem: this.problem ?? log?.problem,
    }
  }

  sampler(direction: Direction = this.direction): Sampler {
    const kit = this.parts.connection.kit(true)
    return PROCEDURES[kit.profile.kit].sampler(kit, this.parts.projects.project, direction)
  }

  async start({
    direction = this.direction,
    fresh = false,
    confidence = this.run?.recording.confidence,
  }: {
    direction?: Direction
    fresh?: boolean
    confidence?: number
  }): Promise<void> {
    const sampler = this.sampler(direction)
    if (fresh || direction !== this.direction) await this.finish()
    const run = (this.run ??= this.newRun(direction, sampler))
    if (confidence) run.recording.confidence = confidence
    this.setRunning(true)
    this.parts.background.add('monitor', (signal) => this.sampleUntil(signal, run))
  }

  async pause(): Promise<void> {
    await this.parts.background.remove('monitor')
    this.setRunning(false)
  }

  /** Notes an event on the chart. One that affects the link also voids the open window. */
  private mark(label: string, restarts: boolean): void {
    if (!this.run) return
    const mark = { timeS: this.run.elapsedS(), label: label.slice(0, 200), restarts }
    this.run.recording.mark(mark)
    void this.run.log?.append({ mark })
    if (restarts) this.window?.abort()
    this.publish()
  }

  async flushLog(): Promise<void> {
    await this.run?.log?.flush()
  }

  async finish(): Promise<void> {
    const { run } = this
    this.run = undefined
    await this.pause()
    await run?.log?.close()
  }

  private get direction(): Direction {
    return this.run?.recording.info.direction ?? KITS[this.parts.projects.project.kit].directions[0]
  }

  private newRun(direction: Direction, sampler: Sampler): Run {
    const { connection, projects, userData } = this.parts
    const { project } = projects
    const info: RunInfo = {
      startedAt: new Date().toISOString(),
      kit: project.kit,
      direction,
      source: connection.state.source,
      description: `${describeCable(project)}; ${describeSettings(project)}`,
    }
    const id = newRunId(info.startedAt, info.kit)
    const folder = userData.pathOf('runs')
    const { clock } = connection.kit()
    const startMs = clock.nowMs()
    return {
      id,
      recording: new Recording(info),
      log: folder ? new RunLogWriter(runPath(folder, id), info) : undefined,
      elapsedS: () => Math.round(clock.nowMs() - startMs) / 1000,
      sampler,
    }
  }

  private async sampleUntil(signal: AbortSignal, run: Run): Promise<void> {
    const abortWindow = (): void => this.window?.abort()
    signal.addEventListener('abort', abortWindow)
    while (!signal.aborted && this.parts.connection.session) {
      const window = (this.window = new AbortController())
      const { clock } = this.parts.connection.session
      try {
        const reading = await this.sampler(run.recording.info.direction).next(window.signal)
        if (!window.signal.aborted) await this.add(run, reading)
      } catch (fault) {
        if (window.signal.aborted) continue
        await this.add(run, LOST, fault)
        await clock.sleep(scaledMs(clock, WINDOW_REAL_MS), window.signal).catch(() => undefined)
      }
    }
    if (run.recording.view().last && run === this.run)
      await this.add(run, { ...LOST, status: 'paused' })
  }

  private async add(run: Run, reading: Reading, fault?: unknown): Promise<void> {
    const sample = { timeS: run.elapsedS(), ...reading }
    const isOff = hasCode(fault, 'i2c-nack', 'pin-not-input')
    this.problem = fault ? (isOff ? 'The board is not powered up.' : messageOf(fault)) : undefined
    run.recording.add(sample)
    const { totals } = run.recording
    // A sample is shown only once it is on disk.
    await run.log?.append({ sample })
    this.publish()
    if (reading.status !== 'paused') this.onWindow?.(totals, fault)
  }

  private setRunning(isRunning: boolean): void {
    this.isRunning = isRunning
    this.parts.platform.keepAwake?.(isRunning)
    this.publish()
  }

  private publish(): void {
    const { view } = this
    if (view) this.parts.store.emit('monitor.view', view)
  }
}
