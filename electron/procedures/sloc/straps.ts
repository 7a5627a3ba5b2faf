import { getField } from '@shared/chips/registers'
import {
  DOWNLINK_MBPS_BY_CODE,
  DOWNLINK_RATES,
  DOWNLINK_RATES_MBPS,
  TW3801_FIELD as FIELD,
  TW3801_REG as REG,
  type DownlinkMbps,
} from '@shared/chips/tw3801'
import { hasCode } from '@shared/base/errors'
import { countObstacle } from '@shared/ber/error-sources'
import type { InputValues } from '@shared/evidence/schema'
import type { Kit } from '../../chips/kit'

async function rateAtFarEnd(kit: Kit): Promise<DownlinkMbps | undefined> {
  if (countObstacle(kit.profile, 'downlink')) return undefined
  try {
    return DOWNLINK_MBPS_BY_CODE[getField(FIELD.rxRate, await kit.modem('tw3811').read(REG.rxRate))]
  } catch (error) {
    if (hasCode(error, 'i2c-nack')) return undefined
    throw error
  }
}

async function rateOnStrapPins(kit: Kit): Promise<DownlinkMbps | undefined> {
  const board = kit.boardOf('tw3801')
  const [s0, s1] = [await board.readOutput('MODE_S0'), await board.readOutput('MODE_S1')]
  return DOWNLINK_RATES_MBPS.find((mbps) => {
    const { modeS0, modeS1 } = DOWNLINK_RATES[mbps]
    return s0 === modeS0 && s1 === modeS1
  })
}

/** A strapped TW3801 ignores its rate register and cannot report its rate. Others may know it. */
export async function withStrappedRate(kit: Kit, settings: InputValues): Promise<InputValues> {
  if (settings.configSource !== 'straps') return settings
  const held = { ...settings }
  delete held.rateMbps
  const rateMbps = (await rateAtFarEnd(kit)) ?? (await rateOnStrapPins(kit))
  return rateMbps ? { ...held, rateMbps } : held
}
