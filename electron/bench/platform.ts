import type { FileFilter } from '@shared/api/files'
import type { HidBackend } from '../bridges/hid-port'

export interface Dialogs {
  open(filter: FileFilter): Promise<string | null>
  save(name: string, filter: FileFilter): Promise<string | null>
  folder(): Promise<string | null>
  confirmReplace(names: string[]): Promise<boolean>
}

/** What a host gives the bench. */
export interface Platform {
  /**
   * Where a host with a user keeps preferences, boards, runs and its log. A script has none: it
   * leaves nothing behind, polls nothing by itself, and runs the demo as fast as it can.
   */
  dataFolder?: string
  /** The built worker. Without it, heavy tasks run on the calling thread. */
  workerFile?: string
  /** Stands in for the machine's USB. */
  usb?: HidBackend
  dialogs?: Dialogs
  printToPdf?(html: string): Promise<Buffer>
  keepAwake?(isNeeded: boolean): void
}
