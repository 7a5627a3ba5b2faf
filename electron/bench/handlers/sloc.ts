import type { Handlers } from '@shared/api/define'
import type { RateConfirmation, slocCalls } from '@shared/api/sloc'
import { getField } from '@shared/chips/registers'
import {
  COMPLIANT_UPLINK_MBPS,
  TW3801_FIELD as FIELD,
  TW3801_REG as REG,
  UPLINK_MBPS_BY_CODE,
} from '@shared/chips/tw3801'
import { hasCode, throwIfFault } from '@shared/errors'
import { hex } from '@shared/numbers'
import { wiringOf } from '@shared/profile'
import type { SlocSetup } from '@shared/sloc/setup'
import { Mdio } from '../../chips/mdio'
import { analyseCvbs } from '../../models/sloc/cvbs'
import { planRate } from '../../models/sloc/rate-plan'
import { findPhy } from '../../procedures/sloc/find-phy'
import type { FullContext } from '../context'
import { applySettings } from '../board/power'
import { cvbsResult, ratePlanResult } from '../project/results'

async function applyRate(context: FullContext): Promise<RateConfirmation> {
  const { error } = await applySettings(context)
  throwIfFault(error)
  if (error) return { linkUp: false, summary: error.message }

  const { rateMbps, configSource } = context.projects.project.sloc
  const code = getField(FIELD.rxRate, await context.connection.kit().modem().read(REG.rxRate))
  const uplinkMbps = UPLINK_MBPS_BY_CODE[code]
  const hasFixedStraps = context.profile.boards.every(
    (board) => wiringOf(board, 'MODE_S0') === 'fixed',
  )
  const downlink =
    configSource === 'straps' && hasFixedStraps
      ? 'The link is up at whatever rate the fixed straps give: the chip cannot report it.'
      : `The link is up at ${rateMbps} Mb/s.`
  const uplink = uplinkMbps
    ? `an uplink of ${uplinkMbps} Mb/s`
    : `${hex(code)}, a code that the datasheet does not list`
  const caveat =
    uplinkMbps === COMPLIANT_UPLINK_MBPS
      ? ''
      : ' SLOC compliance needs 4 Mb/s, which the far end sets.'
  return {
    linkUp: true,
    uplinkMbps,
    summary: `${downlink} Register 0x14 reports ${uplink}.${caveat}`,
  }
}

export function slocHandlers(context: FullContext): Handlers<typeof slocCalls> {
  const { projects, workers, connection, monitor } = context
  const setup = (): SlocSetup => projects.project.sloc

  return {
    'sloc.ratePlan'() {
      const plan = planRate(setup())
      projects.record('rate', ratePlanResult(plan), { isRoutine: true })
      return plan
    },
    'sloc.applyRate': () => applyRate(context),
    'sloc.simulate': ({ direction }) => workers.run('modem', { setup: setup(), direction }),
    'sloc.cvbs'({ pattern }) {
      const view = analyseCvbs(setup(), pattern)
      projects.record('cvbs', cvbsResult(view), { isRoutine: true })
      return view
    },
    async 'sloc.setGain'({ gain }) {
      projects.update({ sloc: { cvbsGain: gain } })
      if (!connection.isOpen || context.isBoardTaken) return
      try {
        await connection.kit().modem().writeVerified(REG.cvbsGain, gain)
      } catch (error) {
        // A chip that is off gets the gain at its next power-up.
        if (!hasCode(error, 'i2c-nack', 'bus-stuck')) throw error
      }
    },
    'sloc.findPhy': () => context.boardJob('mdio', 'Looking for the PHY', findPhy),
    'sloc.writePhy': ({ register, value }) =>
      context.boardJob('mdio', 'Writing to the PHY', async (kit) => {
        const mdio = new Mdio(kit.modem())
        await mdio.write(await mdio.readAddressHigh(), register, value)
        monitor.mark(`Wrote PHY register ${register}`, true)
      }),
  }
}
