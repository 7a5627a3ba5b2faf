import type { Handlers } from '@shared/api'
import { getField } from '@shared/chips/registers'
import {
  COMPLIANT_UPLINK_MBPS,
  TW3801_FIELD as FIELD,
  TW3801_REG as REG,
  UPLINK_MBPS_BY_CODE,
} from '@shared/chips/tw3801'
import { hasCode, throwIfFault } from '@shared/base/errors'
import { hex } from '@shared/base/numbers'
import { Mdio } from '../../chips/mdio'
import { notePhyWrite } from '../../procedures/extra-writes'
import { findPhy, SLOW_PARTNER } from '../../procedures/sloc/find-phy'
import type { Context } from '../context'

/** What the SLOC wizards do to the TW3801. */
export class Modem {
  constructor(
    private readonly parts: Pick<
      Context,
      'connection' | 'projects' | 'board' | 'power' | 'evidence'
    >,
  ) {}

  readonly handlers: Handlers<
    'sloc.applyRate' | 'sloc.setGain' | 'sloc.findPhy' | 'sloc.writePhy'
  > = {
    'sloc.applyRate': async () => {
      const { power, connection } = this.parts
      const { error } = await power.apply()
      throwIfFault(error)
      if (error) return { linkUp: false, summary: error.message }

      const rateMbps = (await connection.readBack()).settings.rateMbps
      const code = getField(FIELD.rxRate, await connection.kit().modem().read(REG.rxRate))
      const uplinkMbps = UPLINK_MBPS_BY_CODE[code]
      const downlink = rateMbps
        ? `The link is up at ${rateMbps} Mb/s.`
        : 'The link is up at whatever rate the straps give: the chip cannot report it.'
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
    },

    'sloc.setGain': ({ gain }) => this.setGain(gain),
    'sloc.findPhy': async () => {
      const { board, connection, evidence } = this.parts
      const report = await board.job('mdio', 'Looking for the PHY', findPhy)
      // The partner may have changed since the power-up, whose pass must not outlive this.
      if (report.findings.includes(SLOW_PARTNER)) {
        const { code, message } = SLOW_PARTNER
        const run = { durationMs: 0, error: { code, message }, steps: [], edges: [] }
        evidence
          .beginOnBoard()
          .record({ kind: 'power-up', readBack: await connection.readBack(), run })
      }
      return report
    },

    'sloc.writePhy': ({ register, value }) => {
      const { board } = this.parts
      return board.job('mdio', 'Writing to the PHY', async (kit) => {
        const mdio = new Mdio(kit.modem())
        notePhyWrite(kit, kit.modem().seat.place)
        await mdio.write(await mdio.readAddressHigh(), register, value)
        board.mark(`Wrote PHY register ${register}`, true)
      })
    },
  }

  async setGain(gain: number): Promise<void> {
    const { projects, connection, board } = this.parts
    projects.update({ sloc: { cvbsGain: gain } })
    if (!connection.isOpen || board.isTaken) return
    try {
      board.mark(`CVBS gain ${gain}`, false)
      await connection.kit().modem().writeVerified(REG.cvbsGain, gain)
      connection.noteWritten({ cvbsGain: gain })
    } catch (error) {
      // A chip that is off gets the gain at its next power-up.
      if (!hasCode(error, 'i2c-nack', 'bus-stuck')) throw error
    }
  }
}
