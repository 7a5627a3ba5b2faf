// Proves a setting on the board, and searches outward from it if the board disagrees with the model.
import { eqByte, ISL76322_LIMITS } from '@shared/chips/isl76322'
import type { RegisterMap } from '@shared/chips/isl76322'
import { inputError } from '@shared/errors'
import { clamp, formatBer } from '@shared/numbers'
import type { BoardTrial, Verification } from '@shared/serdes/results'
import {
  lineRateBps,
  nibblesOf,
  settingAt,
  settingIndex,
  settingPhrase,
  txcnOf,
} from '@shared/serdes/setup'
import type { SerdesSetting, SerdesSetup } from '@shared/serdes/setup'
import type { Kit } from '../../chips/kit'
import { berUpperBound, bitsToProve } from '../../models/statistics'
import { counterAddress, requireLockPin, watchLink } from './sampler'

const CONFIDENCE = 0.95
const SEARCH_RADII = [2, 4, 7, 11, 15]
/** Two frames at 60 Hz, for the receiver to resynchronize. */
const SETTLE_MS = 35
/** A bad setting shows at once, so the dwell is cut into pieces and ends at the first error. */
const FIRST_DWELL_MS = 200
const DWELL_PIECES = 20
/** Lock alone proves no BER however long it is watched. */
const LOCK_ONLY_DWELL_MS = 3000

export interface VerifyOptions {
  kit: Kit
  setup: SerdesSetup
  start: SerdesSetting
  modelMarginsDb: number[]
  signal: AbortSignal
  onProgress(fraction: number, detail: string): void
  onTrials(trials: BoardTrial[]): void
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

async function dwellOn(setting: SerdesSetting, options: VerifyOptions): Promise<BoardTrial> {
  const { kit, setup, signal } = options
  const hasCounter = counterAddress(kit) !== undefined
  const proofMs =
    (1000 * bitsToProve(ISL76322_LIMITS.targetBer, CONFIDENCE)) / lineRateBps(setup.pclkMhz)
  const dwellMs = hasCounter ? proofMs : LOCK_ONLY_DWELL_MS
  let [bits, errors, lockedShare, saturated] = [0, 0, 1, false]

  await kit.clock.sleep(SETTLE_MS, signal)
  for (let piece = 0; piece <= DWELL_PIECES && errors === 0 && lockedShare === 1; piece++) {
    options.onProgress(piece / (DWELL_PIECES + 1), `Watching ${settingPhrase(setting)}`)
    const reading = await watchLink(
      kit,
      setup,
      piece === 0 ? FIRST_DWELL_MS : dwellMs / DWELL_PIECES,
      signal,
    )
    bits += reading.bits
    errors += reading.errors
    lockedShare = reading.lockedShare ?? 0
    saturated = reading.status === 'saturated'
  }
  return {
    ...setting,
    modelMarginDb: options.modelMarginsDb[settingIndex(setting)],
    lockedShare,
    counted:
      bits > 0
        ? { bits, errors, saturated, berUpper: berUpperBound(errors, bits, CONFIDENCE) }
        : undefined,
    passed: errors === 0 && lockedShare === 1,
  }
}

function summaryOf(trials: BoardTrial[]): string {
  const last = trials[trials.length - 1]
  if (!last.passed) {
    return `None of the ${trials.length} settings tried gave a clean link, so the earlier one is back. Check the cable, the video source and REF_CLK.`
  }
  const evidence = last.counted
    ? `had no error in ${formatBer(last.counted.bits)} bits: the BER is under 1e-10 at 95 % confidence`
    : 'held lock throughout. With no error counter, that does not prove a BER'
  const search =
    trials.length > 1 ? ` The board disagreed with the model: it took ${trials.length} tries.` : ''
  return `${settingPhrase(last)} ${evidence}.${search}`
}

/** Unless a setting passes, the registers are put back as they were, on a cancel too. */
export async function verifyOnBoard(options: VerifyOptions): Promise<Verification> {
  const { kit } = options
  const map = requireMap(kit)
  requireLockPin(kit)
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
    for (const setting of searchOrder(options.start, options.modelMarginsDb)) {
      await write(setting.txcn, eqByte(map, setting.eq))
      const trial = await dwellOn(setting, options)
      trials.push(trial)
      options.onTrials(trials)
      if (trial.passed) return { trials, chosen: setting, summary: summaryOf(trials) }
    }
  } catch (error) {
    // If the bus is gone, the first error is the one to report.
    await write(...before).catch(() => undefined)
    throw error
  }
  await write(...before)
  return { trials, summary: summaryOf(trials) }
}
