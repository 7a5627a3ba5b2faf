import { ISL76322_LIMITS as LIMITS } from '@shared/chips/isl76322-limits'
import { BER_FLOOR, type SettingRating } from '@shared/serdes/results'
import { lineRateBps, type SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import type { Silicon } from '@shared/serdes/silicon-schema'
import { pairLoss } from '../cable'
import { round } from '../statistics'
import { ASSUMED } from './assumptions'
import { checkPairFile, marginDbOf, SerdesLink, siliconOf, type Reception } from './link'
import type { Engine } from './bit-patterns'
import { outputLevels } from './transmitter'

export interface Margins {
  nominalDb: number
  worstDb: number
}

interface LinkAtEnd {
  /** The end of the range as it was entered, with no tolerance. */
  lengthM: number
  link: SerdesLink
}

/** The link as entered, at its longest, hottest and weakest, and at the opposite extreme. */
export class CornerLinks {
  /** One link, or one for each end of a range of lengths. */
  private readonly asEntered: LinkAtEnd[]
  private readonly extremes: LinkAtEnd[]

  constructor(
    private readonly setup: SerdesSetup,
    private readonly silicon: Silicon = siliconOf(setup),
  ) {
    checkPairFile(setup)
    const lengthsM = [...new Set([setup.lengthM, setup.maxLengthM ?? setup.lengthM])]
    const corner = (sign: number, enteredM: number, swingMvpp: number): LinkAtEnd => {
      const lengthM = enteredM * (1 + sign * ASSUMED.lengthTolerance)
      const temperatureC = setup.temperatureC + sign * ASSUMED.temperatureToleranceC
      const swingScale = swingMvpp / LIMITS.vodMvpp[0].transition
      const link = new SerdesLink({ ...setup, lengthM, temperatureC }, { silicon, swingScale })
      return { lengthM: enteredM, link }
    }
    this.asEntered = lengthsM.map((lengthM) => ({
      lengthM,
      link: new SerdesLink({ ...setup, lengthM }, { silicon }),
    }))
    this.extremes = [
      corner(1, Math.max(...lengthsM), LIMITS.vodSpreadMvpp.min),
      corner(-1, Math.min(...lengthsM), LIMITS.vodSpreadMvpp.max),
    ]
  }

  /** As entered: of a range of lengths, the end that does worse. */
  nominal(
    setting: SerdesSetting,
    engine: Engine = 'exact',
  ): { reception: Reception; lengthM: number; rawBer: number } {
    let worse
    for (const { link, lengthM } of this.asEntered) {
      const reception = link.receive(setting, engine)
      const rawBer = reception.rawBer()
      if (!worse || rawBer > worse.rawBer) worse = { reception, lengthM, rawBer }
    }
    return worse!
  }

  margins(
    setting: SerdesSetting,
    engine: Engine,
    nominal = this.nominal(setting, engine),
  ): Margins & { limitingLengthM: number } {
    let { rawBer: worstBer, lengthM: limitingLengthM } = nominal
    for (const { link, lengthM } of this.extremes) {
      const rawBer = link.receive(setting, engine).rawBer()
      if (rawBer > worstBer) limitingLengthM = lengthM
      worstBer = Math.max(worstBer, rawBer)
    }
    const { targetBer } = this.setup
    return {
      nominalDb: marginDbOf(nominal.rawBer, targetBer),
      worstDb: marginDbOf(worstBer, targetBer),
      limitingLengthM,
    }
  }

  rate(setting: SerdesSetting): SettingRating {
    const nominal = this.nominal(setting)
    const { reception } = nominal
    const { nominalDb, worstDb, limitingLengthM } = this.margins(setting, 'exact', nominal)
    const loss = pairLoss({ ...this.setup, lengthM: limitingLengthM })
    const { vodTransitionMv, vodOtherMv } = outputLevels(setting.txcn, this.silicon)
    return {
      txcn: setting.txcn,
      eq: setting.eq,
      ber: Math.max(BER_FLOOR, reception.ber()),
      marginDb: round(nominalDb, 2),
      worstMarginDb: round(worstDb, 2),
      limitingLengthM,
      nyquistLossDb: round(loss(lineRateBps(this.setup.pclkMhz) / 2), 2),
      eyeHeightMv: round(reception.eyeHeightMv(), 1),
      eyeWidthUi: round(reception.eyeWidthUi(), 3),
      vodTransitionMv: round(vodTransitionMv, 1),
      vodOtherMv: round(vodOtherMv, 1),
    }
  }
}
