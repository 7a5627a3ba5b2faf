import { z } from 'zod'
import type { FieldValue } from '../chips/registers'
import { MAX_LINE_LENGTH, MAX_SCRIPT_LENGTH } from '../console/words'
import type { ErrorInfo } from '../base/errors'
import type { Finding } from '../base/findings'
import { importOptionsSchema } from '../files/imports'
import type { Level, Signal } from '../board/signals'
import type { Source } from '../base/source'
import { call, textSourceSchema } from './define'

export interface PinLevel {
  /** From 0. */
  board: number
  signal: Signal
  wiring: 'pin' | 'manual' | 'fixed'
  /** Null where the bridge neither drives nor reads it. */
  level: Level | null
}

/** What one command found. */
export interface Answer {
  /** For people. */
  output: string[]
  device?: number
  address?: number
  name?: string
  /** A register's value, or a pin's level. */
  value?: number
  /** Of a read of several bytes. */
  values?: number[]
  fields?: FieldValue[]
  /** Of a dump. A register that a read would clear is null. */
  registers?: { address: number; value: number | null; name?: string }[]
  /** Of a scan. */
  devices?: { board: number; address: number; guess: string }[]
  pins?: PinLevel[]
  /** The doctor's stages. */
  findings?: Finding[]
  /** For a read or a write, without a write's read-back. */
  usbRoundTrips?: number
  /** It sent bytes to the device. */
  isWrite?: boolean
  /** Why it failed, if it did. */
  error?: ErrorInfo
}

export interface LineResult extends Answer {
  /** From 1. */
  line: number
  text: string
  ok: boolean
  source: Source
  warnings: Finding[]
  /** What a recording keeps of it. */
  steps: string[]
}

export interface ScriptPreview {
  /** As console lines. It is these that are run. */
  script: string
  rows: { line: number; text: string; decoded: string }[]
  findings: Finding[]
  /** `forced`: only against a rule of the datasheet. */
  canRun: 'yes' | 'forced' | 'no'
}

export interface WatchReading {
  /** On the board's clock. */
  timeMs: number
  /** One for each watched register. A value is absent where it could not be read. */
  readings: { label: string; value?: number; decoded: string }[]
}

export const MAX_WATCHED = 8

const line = z.string().max(MAX_LINE_LENGTH)
const text = z.string().max(MAX_SCRIPT_LENGTH)
const force = z.boolean().default(false)

export const consoleCalls = {
  /** A line that fails is a result too: see its `error`. */
  'console.run': call(
    z.strictObject({ text: z.string(), line: z.int().min(1).default(1), force }),
  ).returns<LineResult>(),
  /** Runs nothing if a line cannot be read, and stops at the first that fails. */
  'console.runScript': call(
    z.strictObject({ text, force, asksFirst: z.boolean().default(false) }),
  ).returns<LineResult[]>(),
  /** Of console lines, or of anything that Import reads. It writes nothing. */
  'console.preview': call(z.strictObject({ text })).returns<ScriptPreview>(),
  /** A file as console lines: its own, or those that make an import's writes. */
  'console.load': call(
    importOptionsSchema.extend({ ...textSourceSchema.shape, asImport: z.boolean().default(false) }),
  ).returns<string>(),
  'console.pins': call().returns<PinLevel[]>(),
  /** Each is "DEVICE REGISTER". */
  'console.watch': call(
    z.strictObject({ registers: z.array(line).max(MAX_WATCHED) }),
  ).returns<WatchReading>(),
  /** Makes console lines the project's own steps. Returns the settings that were taken from them. */
  'console.setSteps': call(z.strictObject({ text })).returns<{ settings: string }>(),
}
