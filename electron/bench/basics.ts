import type { HidBackend } from '../bridges/hid-port'
import { NodeHidBackend } from '../bridges/node-hid-backend'
import { Background } from './board/background'
import { BoardLibrary } from './board/board-library'
import { BusLog } from './board/bus-log'
import type { Platform } from './platform'
import { ProjectStore } from './project/project-store'
import { Recovery } from './project/recovery'
import { Store } from './store'
import { UserData } from './user-data'
import { Jobs } from './work/jobs'
import { Workers } from './work/workers'

/** The services that need no board. */
export class Basics {
  readonly store = new Store()
  readonly busLog = new BusLog()
  readonly jobs = new Jobs(this.store)
  readonly projects = new ProjectStore(this.store)
  readonly background = new Background((error) => this.userData.log(`background: ${error}`))
  readonly userData: UserData
  readonly library: BoardLibrary
  readonly workers: Workers
  readonly recovery: Recovery
  readonly machineUsb: HidBackend
  readonly isInteractive: boolean

  constructor(readonly platform: Platform) {
    this.userData = new UserData(platform.dataFolder)
    this.library = new BoardLibrary(this.userData.pathOf('boards'))
    this.workers = new Workers(platform.workerFile)
    this.recovery = new Recovery(this.store, this.userData)
    this.machineUsb = platform.usb ?? new NodeHidBackend()
    this.isInteractive = platform.dataFolder !== undefined
  }
}
