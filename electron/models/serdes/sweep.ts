// Rates all 4096 settings, and picks one that holds up when the cable and the chip vary.
import { ISL76322_LIMITS as LIMITS } from '@shared/chips/isl76322'
import { formatBer } from '@shared/numbers'
import { BER_FLOOR } from '@shared/serdes/results'
import type { SettingRating, Sweep } from '@shared/serdes/results'
import { lineRateBps, SETTING_COUNT, settingAt, settingPhrase } from '@shared/serdes/setup'
import type { SerdesSetting, SerdesSetup } from '@shared/serdes/setup'
import { designFault, isThin } from '@shared/signoff/verdicts'
import { pairLoss } from '../cable'
import { range, round } from '../statistics'
import { ASSUMED } from './assumptions'
import { checkPairFile, marginDbOf, SerdesLink } from './link'
import type { Engine } from './link'
import { outputLevels } from './transmitter'

/** Near the best settings, the quick engine is within this of the exact one. */
const QUICK_ERROR_DB = 0.6
const MAX_RERATED = 400
const FLOOR_MARGIN_DB = marginDbOf(BER_FLOOR)

/** The link as entered, at its longest, hottest and weakest, and at the opposite extreme. */
export class CornerLinks {
  readonly nominal: SerdesLink
  private readonly extremes: SerdesLink[]

  constructor(setup: SerdesSetup) {
    checkPairFile(setup)
    const typicalMvpp = LIMITS.vodMvpp[0].transition
    const corner = (sign: number, swingMvpp: number): SerdesLink => {
      const lengthM = setup.lengthM * (1 + sign * ASSUMED.lengthTolerance)
      const temperatureC = setup.temperatureC + sign * ASSUMED.temperatureToleranceC
      return new SerdesLink({ ...setup, lengthM, temperatureC }, swingMvpp / typicalMvpp)
    }
    this.nominal = new SerdesLink(setup)
    this.extremes = [corner(1, LIMITS.vodSpreadMvpp.min), corner(-1, LIMITS.vodSpreadMvpp.max)]
  }

  margins(setting: SerdesSetting, engine: Engine): Margins {
    const nominalDb = this.nominal.receive(setting, engine).marginDb()
    const others = this.extremes.map((link) => link.receive(setting, engine).marginDb())
    return { nominalDb, worstDb: Math.min(nominalDb, ...others) }
  }

  rate(setting: SerdesSetting): SettingRating {
    const reception = this.nominal.receive(setting)
    const { nominalDb, worstDb } = this.margins(setting, 'exact')
    const { vodTransitionMv, vodOtherMv } = outputLevels(setting.txcn)
    return {
      txcn: setting.txcn,
      eq: setting.eq,
      ber: Math.max(BER_FLOOR, reception.ber()),
      marginDb: round(nominalDb, 2),
      worstMarginDb: round(worstDb, 2),
      eyeHeightMv: round(reception.eyeHeightMv(), 1),
      eyeWidthUi: round(reception.eyeWidthUi(), 3),
      vodTransitionMv: round(vodTransitionMv, 1),
      vodOtherMv: round(vodOtherMv, 1),
    }
  }
}

interface Margins {
  nominalDb: number
  worstDb: number
}

const SWINGS_MV = range(256).map((txcn) => outputLevels(txcn).vodTransitionMv)
const swingOf = (index: number): number => SWINGS_MV[settingAt(index).txcn]

/**
 * While some setting is error-free as entered, the best worst-corner margin wins, and then the
 * lowest swing among its equals. Past that length only the BER as entered counts.
 */
function choose(first: Margins[], exact: (index: number) => Margins): number {
  const ranked = (key: keyof Margins): number[] =>
    range(SETTING_COUNT).sort((a, b) => first[b][key] - first[a][key])
  const leadersBy = (key: keyof Margins): number[] => {
    const leaders = ranked(key).slice(0, MAX_RERATED)
    return leaders.filter((index) => first[index][key] >= first[leaders[0]][key] - QUICK_ERROR_DB)
  }
  const bestOf = (indices: number[], key: keyof Margins): number =>
    indices.reduce((best, index) => (exact(index)[key] > exact(best)[key] ? index : best))
  const isErrorFree = (index: number): boolean => exact(index).nominalDb >= FLOOR_MARGIN_DB

  const leaders = leadersBy('worstDb').filter(isErrorFree)
  if (leaders.length === 0) return bestOf(leadersBy('nominalDb'), 'nominalDb')

  const bestDb = exact(bestOf(leaders, 'worstDb')).worstDb
  const equalFromDb = Math.min(ASSUMED.ampleMarginDb, bestDb - ASSUMED.equalMarginDb)
  const isEqual = (index: number): boolean =>
    isErrorFree(index) && exact(index).worstDb >= equalFromDb
  const contenders = ranked('worstDb').filter(
    (index) => first[index].worstDb >= equalFromDb - QUICK_ERROR_DB,
  )
  const bySwing = [...leaders, ...contenders].sort((a, b) => swingOf(a) - swingOf(b))
  const lowestSwing = swingOf(bySwing.find(isEqual)!)
  return bestOf(
    bySwing.filter((index) => swingOf(index) === lowestSwing && isEqual(index)),
    'worstDb',
  )
}

function judge(best: SettingRating, setup: SerdesSetup): Pick<Sweep, 'verdict' | 'summary'> {
  const name = settingPhrase(best)
  if (Math.abs(setup.refClkOffsetPpm) > LIMITS.refClkOffsetPpm.typical) {
    return { verdict: 'fail', summary: 'REF_CLK is over 5000 ppm off, so no setting can lock.' }
  }
  const target = formatBer(setup.targetBer)
  if (designFault(best, setup)) {
    const outcome = best.ber > ASSUMED.unlockBer ? 'does not lock' : `gives ${formatBer(best.ber)}`
    const summary = `No setting meets ${target}. The best, ${name}, ${outcome}. Use a shorter or better cable, or a lower pixel clock.`
    return { verdict: 'fail', summary }
  }
  if (isThin(best)) {
    const summary = `${name} meets ${target} on this cable, but not on a longer, hotter one with a weak transmitter.`
    return { verdict: 'thin', summary }
  }
  const summary = `${name} meets ${target} with ${best.worstMarginDb.toFixed(1)} dB to spare in the worst corner.`
  return { verdict: 'pass', summary }
}

/** The quick engine rates every setting, and the exact one decides among the best. */
export function sweepSettings(
  setup: SerdesSetup,
  onProgress?: (fraction: number) => void,
  engine: Engine = 'quick',
): Sweep {
  const links = new CornerLinks(setup)
  const eyeWidthUi: number[] = []
  const margins = range(SETTING_COUNT).map((index) => {
    if (index % 256 === 0) onProgress?.(index / SETTING_COUNT)
    eyeWidthUi.push(round(links.nominal.receive(settingAt(index), engine).eyeWidthUi(), 2))
    return links.margins(settingAt(index), engine)
  })

  const exactMargins: Margins[] = engine === 'exact' ? margins : []
  const exact = (index: number): Margins =>
    (exactMargins[index] ??= links.margins(settingAt(index), 'exact'))
  const best = links.rate(settingAt(choose(margins, exact)))
  const worstMarginDb = margins.map((quick, index) =>
    round((exactMargins[index] ?? quick).worstDb, 2),
  )
  return {
    worstMarginDb,
    eyeWidthUi,
    goodSettings: worstMarginDb.filter((marginDb) => marginDb >= 0).length,
    best,
    ...judge(best, setup),
    nyquistLossDb: round(pairLoss(setup)(lineRateBps(setup.pclkMhz) / 2), 2),
  }
}
