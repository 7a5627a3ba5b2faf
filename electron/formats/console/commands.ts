import type { DevicePlace } from '@shared/console/devices'
import type { DeviceName } from '@shared/console/device-name'
import type { Level, Signal } from '@shared/board/signals'

/** A device as it was typed, and where that is. */
export interface Target {
  name: DeviceName
  place: DevicePlace
}

export interface WriteCommand extends Target {
  kind: 'write'
  /** The register, and then its data. */
  data: number[]
  /** Only these bits change, by a read before the write. */
  mask?: number
  isChecked: boolean
}

export interface ReadCommand extends Target {
  kind: 'read'
  register?: number
  count: number
}

export interface ExpectCommand extends Target {
  kind: 'expect'
  register: number
  value: number
  mask: number
}

export interface DumpCommand extends Target {
  kind: 'dump'
  /** Absent for the registers that are known, or all where none is. */
  range?: [from: number, to: number]
}

export interface PinCommand {
  kind: 'pin'
  board: number
  signal: Signal
  level?: Level
}

export type Command =
  | WriteCommand
  | ReadCommand
  | ExpectCommand
  | DumpCommand
  | PinCommand
  | { kind: 'wait'; durationUs: number }
  | { kind: 'scan' | 'pins' | 'doctor' | 'help' }

export interface ConsoleLine {
  line: number
  text: string
  /** None for a comment, and several for some pasted commands. */
  commands: Command[]
  isForced: boolean
  comment?: string
}
