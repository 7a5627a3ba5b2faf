// Builds the parts that the first screen needs. Only this file and instruments.ts see them all.
import type { HidBackend } from '../bridges/hid-port'
import { NodeHidBackend } from '../bridges/node-hid-backend'
import { Background } from './board/background'
import { BoardAccess } from './board/board-access'
import { BoardLibrary } from './board/board-library'
import { BusLog } from './board/bus-log'
import { Connection } from './board/connection'
import { BridgeFinder } from './board/discovery'
import { Doctor } from './board/doctor'
import { Power } from './board/power'
import { Wiring } from './board/wiring'
import { connectionHandlers } from './handlers/connection'
import { coreHandlers } from './handlers/core'
import { fileHandlers } from './handlers/files'
import { powerHandlers } from './handlers/power'
import { projectHandlers } from './handlers/project'
import type { Platform } from './platform'
import { EvidenceLog } from './project/evidence-log'
import { ProjectFiles } from './project/project-files'
import { ProjectStore } from './project/project-store'
import { Recovery } from './project/recovery'
import { Store } from './store'
import { UserData } from './user-data'
import { Jobs } from './work/jobs'
import { Workers } from './work/workers'

export type FirstHandlers = ReturnType<typeof connectionHandlers> &
  ReturnType<typeof coreHandlers> &
  ReturnType<typeof fileHandlers> &
  ReturnType<typeof powerHandlers> &
  ReturnType<typeof projectHandlers>

export class Context {
  readonly store = new Store()
  readonly busLog = new BusLog()
  readonly jobs = new Jobs(this.store)
  readonly projects = new ProjectStore(this.store)
  readonly userData: UserData
  readonly background: Background
  readonly workers: Workers
  readonly connection: Connection
  readonly recovery: Recovery
  readonly board: BoardAccess
  readonly evidence: EvidenceLog
  readonly power: Power
  readonly doctor: Doctor
  readonly wiring: Wiring
  readonly library: BoardLibrary
  private readonly machineUsb: HidBackend

  constructor(readonly platform: Platform) {
    const { store, busLog, jobs, projects } = this
    const machineUsb = (this.machineUsb = platform.usb ?? new NodeHidBackend())
    const isInteractive = platform.dataFolder !== undefined
    this.userData = new UserData(platform.dataFolder)
    this.background = new Background((error) => this.userData.log(`background: ${error}`))
    this.library = new BoardLibrary(this.userData.pathOf('boards'))
    this.workers = new Workers(platform.workerFile)
    this.recovery = new Recovery(store, this.userData)
    const { background } = this
    this.connection = new Connection({
      store,
      projects,
      jobs,
      background,
      busLog,
      machineUsb,
      isInteractive,
    })
    const { connection } = this
    this.board = new BoardAccess({ store, jobs, background, connection })
    this.evidence = new EvidenceLog({ store, projects, connection })
    const { board, evidence } = this
    this.power = new Power({ store, projects, connection, board, evidence })
    this.wiring = new Wiring(board, connection)
    const { power } = this
    this.doctor = new Doctor({ connection, projects, power, jobs, background, machineUsb })
  }

  firstHandlers(): FirstHandlers {
    const { store, busLog, jobs, projects, userData, connection, recovery, machineUsb } = this
    const { library, doctor, wiring } = this
    const finder = new BridgeFinder({ store, machineUsb, library })
    const files = new ProjectFiles({ store, projects, connection, userData, recovery })
    return {
      ...connectionHandlers({ connection, finder, library, doctor, wiring }),
      ...coreHandlers({ store, jobs, busLog, userData }),
      ...fileHandlers(this.platform, store),
      ...powerHandlers(this.power),
      ...projectHandlers(projects, files),
    }
  }
}
