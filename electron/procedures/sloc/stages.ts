import { CHIPS } from '@shared/chips'
import { fieldsWithReservedCode, getField } from '@shared/chips/registers'
import { isKnownRevision, TW3801_FIELD as FIELD, TW3801_REG as REG } from '@shared/chips/tw3801'
import { checkError, hardwareError, LinkbenchError } from '@shared/base/errors'
import { firstError } from '@shared/base/findings'
import { hex } from '@shared/base/numbers'
import { countObstacle } from '@shared/ber/error-sources'
import {
  CARRIER_STAGE,
  DATA_LINK_STAGE,
  PHY_LINK_STAGE,
  type LinkStage,
} from '@shared/sloc/link-stages'
import { IO_MODES } from '@shared/sloc/setup'
import type { Kit } from '../../chips/kit'
import type { Stage } from '../stages'
import { findPhy, checkPartner } from './find-phy'

type End = 'tw3801' | 'tw3811'

async function identify(kit: Kit): Promise<string> {
  const id = await kit.modem().read(REG.resetAndId)
  if (isKnownRevision(id)) return 'It is a TW3801 of revision C1.'
  throw hardwareError(
    'wrong-chip',
    `The chip is not a TW3801 of revision C1: register 0x00 reads ${hex(id)}. Check the address.`,
  )
}

/** What in one end's registers keeps any link from coming up, whatever the cable. */
async function checkEnd(kit: Kit, end: End): Promise<void> {
  const modem = kit.modem(end)
  const { name } = CHIPS[end]
  const config = await modem.read(REG.config)
  const isReceiver = getField(FIELD.operationalMode, config) === 1
  if (isReceiver !== (end === 'tw3811')) {
    const [code, mode, remedy] = isReceiver
      ? ['receiver-mode', 'receiver', 'Clear']
      : ['transmitter-mode', 'transmitter', 'Set']
    throw checkError(
      code,
      `The ${name} is in ${mode} mode, which is the other end's: 0x01 reads ${hex(config)}. ${remedy} bit 1.`,
    )
  }
  if (getField(FIELD.configSource, config)) {
    for (const address of [REG.txRate, REG.config]) {
      const byte = await modem.read(address)
      const [field] = fieldsWithReservedCode(modem.register(address), byte)
      if (!field) continue
      throw checkError(
        address === REG.txRate ? 'reserved-rate' : 'reserved-code',
        `The ${name} uses a reserved code for ${field.name}: ${hex(address)} reads ${hex(byte)}. Write a code that the datasheet lists.`,
      )
    }
  }
  const control = await modem.read(REG.control)
  const off = [FIELD.transmitterEnable, FIELD.receiverEnable].filter((it) => !getField(it, control))
  if (getField(FIELD.controlOverwrite, control) && off.length > 0) {
    throw checkError(
      'modem-disabled',
      `The ${name} is under manual control, and ${off.map((field) => field.name).join(' and ')} ` +
        `${off.length > 1 ? 'are' : 'is'} off: 0x26 reads ${hex(control)}. Write 0x1F, or 0x06 for automatic control.`,
    )
  }
}

/** The far end's registers are assumed, so they are blamed only for a link that is down. */
async function checkSettings(kit: Kit): Promise<string> {
  await checkEnd(kit, 'tw3801')
  if (!countObstacle(kit.profile, 'downlink') && !(await kit.modem().readStatus()).dataLink) {
    const { board, place } = kit.modem('tw3811').seat
    if (await board.answersAt(place.device)) await checkEnd(kit, 'tw3811')
  }
  return 'The mode, the rate and the control allow a link.'
}

async function checkPhy(kit: Kit): Promise<string> {
  const modem = kit.modem()
  await checkPartner(kit)
  if ((await modem.readStatus()).phyLink) return `${PHY_LINK_STAGE.field.name} is set.`
  if (getField(FIELD.controlOverwrite, await modem.read(REG.control)))
    return 'There is none, and manual control needs none.'
  const config = await modem.read(REG.config)
  const isModeB = getField(FIELD.configSource, config)
    ? IO_MODES[getField(FIELD.ioConfiguration, config)] === 'b'
    : (await kit.boardOf('tw3801').readOutput('MODE_S3')) === 1
  if (isModeB) {
    throw checkError(
      'mode-b-automatic',
      'The TW3801 is in mode B, which has no PHY, and automatic control waits for a PHY link. Choose manual control.',
    )
  }
  const cause = firstError((await findPhy(kit)).findings)
  if (cause && cause.code !== PHY_LINK_STAGE.failure.code)
    throw checkError(cause.code, cause.message)
  throw LinkbenchError.from(PHY_LINK_STAGE.failure)
}

function statusStage(
  kit: Kit,
  { field, label, failure }: LinkStage,
  first?: () => Promise<void>,
): Stage {
  return {
    title: label,
    async check() {
      if (getField(field, await kit.modem().read(REG.status))) return `${field.name} is set.`
      await first?.()
      throw LinkbenchError.from(failure)
    },
  }
}

export function slocStages(kit: Kit, checkProject: () => Promise<void>): Stage[] {
  return [
    { title: 'Chip ID', check: () => identify(kit) },
    { title: 'Settings', check: () => checkSettings(kit) },
    { title: PHY_LINK_STAGE.label, check: () => checkPhy(kit) },
    statusStage(kit, CARRIER_STAGE),
    // None of the settings that are left bears on the carrier, but the rate does on this.
    statusStage(kit, DATA_LINK_STAGE, checkProject),
  ]
}
