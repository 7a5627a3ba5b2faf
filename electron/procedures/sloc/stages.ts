import { getField } from '@shared/chips/registers'
import { isKnownRevision, TW3801_FIELD as FIELD, TW3801_REG as REG } from '@shared/chips/tw3801'
import { hardwareError, LinkbenchError } from '@shared/errors'
import { hex } from '@shared/numbers'
import { LINK_STAGES } from '@shared/sloc/link-stages'
import type { Kit } from '../../chips/kit'
import type { Stage } from '../stages'

export function slocStages(kit: Kit): Stage[] {
  const modem = kit.modem()
  const identify = async (): Promise<string> => {
    const id = await modem.read(REG.resetAndId)
    if (isKnownRevision(id)) return 'It is a TW3801 of revision C1.'
    throw hardwareError(
      'wrong-chip',
      `The chip is not a TW3801 of revision C1: register 0x00 reads ${hex(id)}. Check the address.`,
    )
  }
  const linkStages = LINK_STAGES.map(({ field, label, failure }) => ({
    title: label,
    async check(): Promise<string> {
      if (getField(field, await modem.read(REG.status))) return `${field.name} is set.`
      const isManual = getField(FIELD.controlOverwrite, await modem.read(REG.control))
      if (field === FIELD.phyConnected && isManual)
        return 'There is none, and manual control needs none.'
      throw LinkbenchError.from(failure)
    },
  }))
  return [{ title: 'Chip ID', check: identify }, ...linkStages]
}
