import type { Handlers } from '@shared/api'
import type { DemoOptions } from '@shared/api/connection'
import type { ConnectionState, LinkState } from '@shared/api/state'
import { scaledMs, systemClock, type Clock } from '@shared/base/clock'
import { inputError, LinkbenchError, toErrorInfo } from '@shared/base/errors'
import type { InputValues, ReadBack } from '@shared/evidence/schema'
import type { Finding } from '@shared/base/findings'
import { droppedMapWarnings, withLearntMap } from '@shared/board/learnt-map'
import type { Profile } from '@shared/board/profile'
import { Mutex } from 'async-mutex'
import { unpluggedError } from '../../bridges/errors'
import type { HidBackend } from '../../bridges/hid-port'
import { Kit } from '../../chips/kit'
import type { DemoKit } from '../../demo/demo-kit'
import { VirtualClock } from '../../demo/virtual-clock'
import { readLinkState } from '../../procedures/kits'
import { readBack } from '../../procedures/read-back'
import type { Basics } from '../basics'
import { watchForUnplug } from './unplug-watch'

/** At this scale a 25 s window of the uplink's error counter gives two points a second. */
const DEMO_TIME_SCALE = 50
const LINK_POLL_REAL_MS = 400
/** Listing devices is slow and disturbs transfers, so it happens only while nothing is open. */
const RECONNECT_REAL_MS = 1000

export interface Session {
  profile: Profile
  usb: HidBackend
  clock: Clock
  demo?: DemoKit
  /** Of the profile. The bridges have their own. */
  warnings?: Finding[]
}

function warningsOf(session: Session, kit: Kit): Finding[] {
  return [...kit.warnings, ...(session.warnings ?? [])]
}

function unknownLink(cause: unknown): LinkState {
  const summary = toErrorInfo(cause).message.replace(/[.:].*/s, '')
  return { status: 'unknown', summary, isFault: true, stages: [] }
}

type Parts = Pick<
  Basics,
  'store' | 'projects' | 'jobs' | 'background' | 'busLog' | 'machineUsb' | 'isInteractive'
>

/** The one open kit: opening, losing, regaining and closing it. */
export class Connection {
  session: Session | undefined
  private openKit: Kit | undefined
  private readonly changing = new Mutex()

  constructor(private readonly parts: Parts) {
    parts.store.watch('project', (project, before) => {
      // New evidence alone leaves the demo's cable as it is.
      if (project[project.kit] !== before[project.kit]) this.session?.demo?.follow(project)
    })
  }

  readonly handlers: Handlers<
    'connection.openDemo' | 'connection.openBoard' | 'connection.close' | 'demo'
  > = {
    'connection.openDemo': async (options) => {
      // The models take a while to load, so they are kept out of the start-up.
      const { DemoKit, demoProfile } = await import('../../demo/demo-kit')
      const clock = new VirtualClock(this.parts.isInteractive ? DEMO_TIME_SCALE : Infinity)
      const profile = options.profile ?? demoProfile(options)
      if (options.silicon !== undefined)
        this.parts.projects.adopt({ [profile.kit]: { demoSilicon: options.silicon } })
      const demo = new DemoKit(profile, this.parts.store.state.project, clock, options.seed)
      demo.startWithFaults(options.faults)
      await this.open({ profile, usb: demo.usb, clock, demo }, options)
      this.parts.projects.adopt({ kit: profile.kit })
    },

    'connection.openBoard': async ({ profile: given, asGiven }) => {
      refuseInventedMap(given)
      const before = this.parts.projects.project.profile
      const { profile, warnings } = asGiven
        ? { profile: given, warnings: droppedMapWarnings(given, before) }
        : withLearntMap(given, before)
      await this.open({ profile, usb: this.parts.machineUsb, clock: systemClock, warnings })
      this.parts.projects.adopt({ kit: profile.kit, profile })
    },

    'connection.close': () => this.close(),

    'demo.setFaults': ({ faults }) => {
      const { demo } = this.state
      if (!demo) throw inputError('not-a-demo', 'Faults can be switched only on a demo kit.')
      this.session?.demo?.setFaults(faults)
      this.parts.store.set({ connection: { ...this.state, demo: { ...demo, faults } } })
    },
  }

  get state(): ConnectionState {
    const { connection } = this.parts.store.state
    if (!connection)
      throw inputError(
        'not-connected',
        'No board is connected. Choose a board or a demo kit first.',
      )
    return connection
  }

  get isOpen(): boolean {
    return this.openKit !== undefined
  }

  /** `background` files the traffic under routine polling in the bus log. */
  kit(background = false): Kit {
    const { lost } = this.state
    if (lost || !this.openKit) throw lost ? LinkbenchError.from(lost) : unpluggedError()
    return this.openKit.loggingTo(this.parts.busLog.logger(this.openKit.clock, background))
  }

  /** For what was learnt of the same board. */
  noteProfile(profile: Profile): void {
    const { demo } = this.state
    const connection = { ...this.state, profile, demo: demo?.profile ? { ...demo, profile } : demo }
    this.session!.profile = profile
    this.session!.demo?.setProfile(profile)
    this.openKit = this.openKit?.describedBy(profile)
    this.parts.store.set({ connection })
  }

  /** Ends any job safely and lets go of the bridges. The board stays as it is. */
  close(): Promise<void> {
    return this.changing.runExclusive(() => this.release())
  }

  /** Reads the link's state, and the settings if the chips answer. */
  async refreshLink(): Promise<void> {
    const { store } = this.parts
    let link: LinkState
    let held: ReadBack | null = null
    try {
      link = await readLinkState(this.kit(true))
      if (link.status !== 'off')
        held = await readBack(this.kit(true), store.state.project).catch(() => null)
    } catch (error) {
      link = unknownLink(error)
    }
    if (store.state.connection && JSON.stringify(link) !== JSON.stringify(store.state.link))
      store.set({ link })
    this.show(held)
  }

  /** Reads the settings now. A fault on the bus is the caller's to report. */
  async readBack(): Promise<ReadBack> {
    const held = await readBack(this.kit(), this.parts.store.state.project)
    this.show(held)
    return held
  }

  /** For settings that were written and verified, where reading them all again would be too slow. */
  noteWritten(settings: InputValues): void {
    const held = this.parts.store.state.readBack
    if (held) this.show({ ...held, settings: { ...held.settings, ...settings } })
  }

  private show(held: ReadBack | null): void {
    const { store } = this.parts
    if (store.state.connection && JSON.stringify(held) !== JSON.stringify(store.state.readBack))
      store.set({ readBack: held })
  }

  private open(session: Session, demo?: DemoOptions): Promise<void> {
    const { store, background, busLog, isInteractive } = this.parts
    return this.changing.runExclusive(async () => {
      await this.release()
      this.openKit = await this.attach(session)
      this.session = session
      busLog.clear()
      const { profile, clock } = session
      store.set({
        connection: {
          profile,
          demo,
          source: demo ? 'modelled' : 'measured',
          timeScale: clock.timeScale,
          warnings: warningsOf(session, this.openKit),
        },
      })
      if (isInteractive) background.add('link', (signal) => this.watchLink(session, signal))
    })
  }

  private attach({ profile, usb, clock }: Session): Promise<Kit> {
    return Kit.open(
      profile,
      watchForUnplug(usb, (error) => this.markLost(error)),
      clock,
    )
  }

  private async release(): Promise<void> {
    const { store, jobs, background } = this.parts
    if (!this.session) return
    await jobs.abandon()
    await background.remove('link')
    await background.without(async () => {
      await this.openKit?.close()
      this.openKit = this.session = undefined
      store.set({ connection: null, link: null, readBack: null })
    })
  }

  private markLost(error: LinkbenchError): void {
    const { store, jobs } = this.parts
    if (!store.state.connection || store.state.connection.lost) return
    // The board has probably lost power, so what was last read must not outlive a quick replug.
    store.set({
      connection: { ...this.state, lost: toErrorInfo(error) },
      link: unknownLink(error),
      readBack: null,
    })
    void jobs.cancel(error)
  }

  private async watchLink(session: Session, signal: AbortSignal): Promise<void> {
    for (;;) {
      if (this.state.lost) await this.reconnect(session)
      await this.refreshLink()
      const pauseRealMs = this.state.lost ? RECONNECT_REAL_MS : LINK_POLL_REAL_MS
      await session.clock.sleep(scaledMs(session.clock, pauseRealMs), signal)
    }
  }

  private async reconnect(session: Session): Promise<void> {
    await this.openKit?.close()
    this.openKit = undefined
    const { store } = this.parts
    try {
      this.openKit = await this.attach(session)
      const warnings = warningsOf(session, this.openKit)
      store.set({ connection: { ...this.state, warnings, lost: undefined } })
    } catch (error) {
      // It is back, but something else now stands in the way.
      const lost = toErrorInfo(error)
      if (lost.code !== 'no-bridge' && lost.code !== this.state.lost?.code)
        store.set({ connection: { ...this.state, lost } })
    }
  }
}

export function refuseInventedMap(profile: Profile): void {
  if (profile.registerMap?.origin !== 'invented') return
  throw inputError(
    'invented-map',
    "This profile has the demo's invented register map, which must not reach real hardware. " +
      'Remove it, or enter the real addresses.',
  )
}
