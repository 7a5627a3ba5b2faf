// The heavy work, as functions of plain data, so that it can run in a worker thread.
import type { Pairing } from '@shared/cable-file'
import type { KitKind } from '@shared/chips'
import type { Direction } from '@shared/direction'
import type { Setups } from '@shared/kit-facts'
import type { SerdesSetting, SerdesSetup } from '@shared/serdes/setup'
import type { SlocSetup } from '@shared/sloc/setup'
import { readChannel } from '../../formats/channel-file'
import { exportFiles } from '../../formats/export'
import { runLogToCsv } from '../../formats/run-log'
import { KIT_MODELS } from '../../models/kits'
import { eyeDetail } from '../../models/serdes/eye-detail'
import { reachCurves } from '../../models/serdes/reach'
import { sweepSettings } from '../../models/serdes/sweep'
import { countErrors, testPicture } from '../../models/serdes/video-link'
import { simulateModem } from '../../models/sloc/modem-simulation'
import { openRun } from '../runs/run-library'
import { importFile, replayFile } from './importing'

export type Progress = (fraction: number) => void

interface OnLink {
  setup: SerdesSetup
  setting: SerdesSetting
}

const MODEM_BLOCKS = 2

export const tasks = {
  sweep: (setup: SerdesSetup, progress: Progress) => sweepSettings(setup, progress),
  reach: (setup: SerdesSetup, progress: Progress) => reachCurves(setup, progress),
  eye: ({ setup, setting }: OnLink) => eyeDetail(setup, setting),
  picture: ({ setup, setting, seed }: OnLink & { seed: number }) =>
    testPicture(setup, setting, seed),
  countErrors: (input: OnLink & { bits: number; seed: number }, progress: Progress) =>
    countErrors(input.setup, input.setting, input.bits, input.seed, progress),
  modem: (input: { setup: SlocSetup; direction: Direction }) =>
    simulateModem(input.setup, input.direction, MODEM_BLOCKS, 1),
  channel: (input: { path: string; pairing?: Pairing; atHz?: number }) =>
    readChannel(input.path, input),
  rateDesign: (kitAndSetups: Setups & { kit: KitKind }) =>
    KIT_MODELS[kitAndSetups.kit].rate(kitAndSetups),
  exportFiles,
  importFile,
  replayFile,
  openRun,
  runLogToCsv,
}

export type Tasks = typeof tasks
export type TaskName = keyof Tasks
export type TaskInput<Name extends TaskName> = Parameters<Tasks[Name]>[0]
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>

export async function performTask(
  name: TaskName,
  input: unknown,
  progress: Progress,
): Promise<unknown> {
  return (tasks[name] as (input: unknown, progress: Progress) => unknown)(input, progress)
}
