import { starterProfile } from '@shared/starter-profiles'
import type { Profile } from '@shared/profile'
import type { HidBackend } from '../bridges/hid-port'
import { NodeHidBackend } from '../bridges/node-hid-backend'
import type { Kit } from '../chips/kit'
import { Background } from './board/background'
import { BusLog } from './board/bus-log'
import { Connection } from './board/connection'
import { Jobs } from './work/jobs'
import type { Job } from './work/jobs'
import type { Monitor } from './runs/monitor'
import type { Platform } from './platform'
import { ProjectStore } from './project/project-store'
import { Recovery } from './project/recovery'
import { Store } from './store'
import { UserData } from './user-data'
import { Workers } from './work/workers'

export type FullContext = Context & { monitor: Monitor }

/** The parts of the bench, as its handlers share them. */
export class Context {
  readonly store = new Store()
  readonly busLog = new BusLog()
  readonly jobs = new Jobs(this.store)
  readonly projects = new ProjectStore(this.store)
  readonly machineUsb: HidBackend
  readonly userData: UserData
  readonly background: Background
  readonly workers: Workers
  readonly connection: Connection
  readonly recovery: Recovery
  /** Absent until the handlers that use it are loaded. */
  monitor: Monitor | undefined
  private boardJobs = 0

  constructor(readonly platform: Platform) {
    this.machineUsb = platform.usb ?? new NodeHidBackend()
    this.userData = new UserData(platform.dataFolder)
    this.background = new Background((error) => this.userData.log(`background: ${error}`))
    this.workers = new Workers(platform.workerFile)
    const { store, jobs, background, busLog, machineUsb } = this
    const isInteractive = platform.dataFolder !== undefined
    this.connection = new Connection({ store, jobs, background, busLog, machineUsb, isInteractive })
    this.recovery = new Recovery(store, this.userData)
  }

  /** The connected board, or else the project's, or else a usual one. */
  get profile(): Profile {
    const { connection, project } = this.store.state
    const known = connection?.profile ?? project.profile
    return known?.kit === project.kit ? known : starterProfile(project.kit, 'cp2112')
  }

  get isBoardTaken(): boolean {
    return this.boardJobs > 0
  }

  /** A job that has the board to itself: the polling stops while it runs. */
  async boardJob<T>(
    name: string,
    title: string,
    work: (kit: Kit, job: Job) => Promise<T>,
  ): Promise<T> {
    const kit = this.connection.kit()
    return this.jobs.run(name, title, (job) =>
      this.background.without(async () => {
        this.boardJobs++
        try {
          return await work(kit, job)
        } finally {
          this.boardJobs--
        }
      }),
    )
  }
}
