import type { Field } from '../chips/registers'
import { TW3801_FIELD as FIELD } from '../chips/tw3801'
import type { Failure } from '../board/sequence'

export interface LinkStage {
  field: Field
  label: string
  reason: string
  failure: Failure
}

export const PHY_LINK_STAGE: LinkStage = {
  field: FIELD.phyConnected,
  label: 'PHY link',
  reason: 'Under automatic control the modem stays off until the PHY reports a link.',
  failure: {
    kind: 'check',
    code: 'no-phy-link',
    message:
      'The Ethernet PHY reports no link, so the modem stays off. Connect a 100BASE-T device and ' +
      'check the PHY address, or choose manual control.',
  },
}

export const CARRIER_STAGE: LinkStage = {
  field: FIELD.rxLocked,
  label: 'Carrier',
  reason: "Shows that the far end's signal arrives over the coax.",
  failure: {
    kind: 'check',
    code: 'no-carrier',
    message:
      'No SLOC carrier was found. The cable may be unplugged or too long, or the far end off. ' +
      'Check the coax and the far end.',
  },
}

export const DATA_LINK_STAGE: LinkStage = {
  field: FIELD.dataActive,
  label: 'Data link',
  reason: 'Ethernet frames pass only once both ends have locked.',
  failure: {
    kind: 'check',
    code: 'no-data-link',
    message:
      'The carrier is locked but the data link did not come up. The far end probably cannot ' +
      'decode the downlink. Try a shorter or better cable.',
  },
}

/** The bits of register 0x44, in the order in which they come true. */
export const LINK_STAGES = [PHY_LINK_STAGE, CARRIER_STAGE, DATA_LINK_STAGE]
