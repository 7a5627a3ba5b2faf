import type { LinkState } from '@shared/api/state'
import type { Kit } from '../../chips/kit'
import { CARRIER_STAGE, DATA_LINK_STAGE, PHY_LINK_STAGE } from '@shared/sloc/link-stages'

export async function readSlocLink(kit: Kit): Promise<LinkState> {
  const { phyLink, carrier, dataLink } = await kit.modem().readStatus()
  const stages = [
    { label: PHY_LINK_STAGE.label, ok: phyLink },
    { label: CARRIER_STAGE.label, ok: carrier },
    { label: DATA_LINK_STAGE.label, ok: dataLink },
  ]
  if (dataLink) return { status: 'up', summary: 'Link up', stages }
  if (carrier) return { status: 'down', summary: 'No data link', stages }
  return { status: 'down', summary: phyLink ? 'No carrier' : 'No PHY link', stages }
}
