// Proves a setting on the board, and searches outward from it if the board disagrees with the model.
import { cleanBitsToPass } from '@shared/ber-test'
import { eqByte } from '@shared/chips/isl76322'
import type { RegisterMap } from '@shared/chips/isl76322'
import { inputError } from '@shared/errors'
import type { BoardTrial, Observation, TuningRecord } from '@shared/evidence/schema'
import { clamp } from '@shared/numbers'
import { goalOf } from '@shared/project'
import type { Project } from '@shared/project'
import { nibblesOf, settingAt, settingIndex, settingPhrase, txcnOf } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { countVerdict } from '@shared/signoff/verdicts'
import type { Kit } from '../../chips/kit'
import { berUpperBound } from '../../models/statistics'
import { watchLock } from '../lock'
import { newCount, runProof } from '../proof'
import { readBack, stillHolds } from '../read-back'
import type { Sampler } from '../sampler'
import { serdesSampler } from './sampler'

const SEARCH_RADII = [2, 4, 7, 11, 15]
/** Two frames at 60 Hz, for the receiver to resynchronize. */
const SETTLE_MS = 35

export type LinkObservation = Extract<Observation, { kind: 'ber' | 'lock' }>

export interface VerifyOptions {
  kit: Kit
  project: Project
  start: SerdesSetting
  modelMarginsDb: number[]
  /** Each setting tried is another chance to pass by luck, so each is a further attempt. */
  firstAttempt: number
  signal: AbortSignal
  onProgress(fraction: number, detail: string): void
  /** Hears of each trial, with the run behind it. */
  onTrial(trial: BoardTrial, run: LinkObservation): void
}

interface Tried {
  outcome: Pick<BoardTrial, 'lockedShare' | 'counted' | 'passed'>
  run: LinkObservation
}

/** Rings around the start. Within a ring, the model's best cells come first. */
function searchOrder(start: SerdesSetting, modelMarginsDb: number[]): SerdesSetting[] {
  const { preEmphasis, amplitude } = nibblesOf(start.txcn)
  const code = (value: number): number => clamp(value, 0, 15)
  const rings = SEARCH_RADII.flatMap((radius) => {
    const steps = [-radius, 0, radius]
    const ring = steps.flatMap((preStep) =>
      steps.map((eqStep) => {
        const txcn = txcnOf(code(preEmphasis + preStep), code(amplitude + radius))
        return settingIndex({ txcn, eq: code(start.eq + eqStep) })
      }),
    )
    return ring.sort((a, b) => modelMarginsDb[b] - modelMarginsDb[a])
  })
  return [...new Set([settingIndex(start), ...rings])].map(settingAt)
}

function requireMap(kit: Kit): RegisterMap {
  if (kit.profile.registerMap) return kit.profile.registerMap
  throw inputError(
    'no-register-map',
    'This setting cannot be written: the datasheet lists no registers, and the board profile has ' +
      'no register map. The recommendation stands as modelled. Enter a map in the board editor.',
  )
}

async function tryByLock({ kit, project, signal }: VerifyOptions): Promise<Tried> {
  const held = await readBack(kit, project)
  const lock = await watchLock(kit, signal)
  const lockedShare = 1 - lock.lowReadings / lock.readings
  const passed = lock.lowReadings === 0 && (await stillHolds(kit, held))
  return { outcome: { lockedShare, passed }, run: { kind: 'lock', readBack: held, lock } }
}

async function tryByCount(
  sampler: Sampler,
  attempt: number,
  detail: string,
  options: VerifyOptions,
): Promise<Tried> {
  const { kit, project, signal } = options
  const goal = goalOf(project)
  const held = await readBack(kit, project)
  let lockedShare = 1
  const { count, error } = await runProof({
    sampler,
    clock: kit.clock,
    from: newCount(sampler, 'downlink', goal, attempt),
    signal,
    registersHold: () => stillHolds(kit, held),
    onWindow(reading, soFar) {
      lockedShare = reading.lockedShare ?? 0
      options.onProgress(soFar.bits / (soFar.bits + cleanBitsToPass(goal, soFar)), detail)
    },
  })
  if (error) throw error
  const { bits, errors } = count
  const saturated = count.end === 'overflow'
  const berUpper = berUpperBound(errors, bits, goal.confidence)
  const counted = bits > 0 || saturated ? { bits, errors, saturated, berUpper } : undefined
  const passed = countVerdict(count, goal) === 'pass'
  return { outcome: { lockedShare, counted, passed }, run: { kind: 'ber', readBack: held, count } }
}

/** Unless a setting passes, the registers are put back as they were, on a cancel too. */
export async function verifyOnBoard(options: VerifyOptions): Promise<TuningRecord> {
  const { kit, project, modelMarginsDb, signal } = options
  const map = requireMap(kit)
  const sampler = serdesSampler(kit, project.serdes)
  const [serializer, deserializer] = [kit.chip('serializer'), kit.chip('deserializer')]
  const write = async (txcn: number, eq: number): Promise<void> => {
    await serializer.writeVerified(map.txcn.address, txcn)
    await deserializer.writeVerified(map.eq.address, eq)
  }
  const before = [
    await serializer.read(map.txcn.address),
    await deserializer.read(map.eq.address),
  ] as const

  const trials: BoardTrial[] = []
  try {
    for (const setting of searchOrder(options.start, modelMarginsDb)) {
      await write(setting.txcn, eqByte(map, setting.eq))
      const detail = `Watching ${settingPhrase(setting)}`
      options.onProgress(0, detail)
      await kit.clock.sleep(SETTLE_MS, signal)
      const { outcome, run } = sampler.countsErrors
        ? await tryByCount(sampler, options.firstAttempt + trials.length, detail, options)
        : await tryByLock(options)
      const trial = { ...setting, modelMarginDb: modelMarginsDb[settingIndex(setting)], ...outcome }
      trials.push(trial)
      options.onTrial(trial, run)
      if (trial.passed) return { trials, chosen: setting }
    }
  } catch (error) {
    // If the bus is gone, the first error is the one to report.
    await write(...before).catch(() => undefined)
    throw error
  }
  await write(...before)
  return { trials }
}
