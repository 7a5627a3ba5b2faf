// Whether a board holds the user's own steps, and nothing else that was written beside the settings.
import { registerKey, type DevicePlace } from '@shared/console/devices'
import { hasCode } from '@shared/base/errors'
import { KITS } from '@shared/kits'
import { hex } from '@shared/base/numbers'
import type { Sequence, WriteStep } from '@shared/board/sequence'
import type { Kit } from '../chips/kit'
import { isSettingRegister } from './kits'

const MAX_NAMED = 20

/** The last of the user's writes to each register. */
function ownWrites({ powerUp }: Sequence): Map<string, WriteStep> {
  const writes = powerUp.flatMap((step) => (step.kind === 'write' && step.isOwn ? [step] : []))
  return new Map(writes.map((step) => [registerKey(step.register, step.register.address!), step]))
}

function nameOf(device: number, address: number): string {
  return `Register ${hex(address)} at ${hex(device)}`
}

/** The settings are read back, and a datasheet's other registers hold none. The rest must be remembered. */
export function noteHandWrite(kit: Kit, place: DevicePlace, address: number, value?: number): void {
  const { profile, boards } = kit
  const isInDatasheet = !KITS[profile.kit].needsRegisterMap && kit.device(place).registerAt(address)
  if (isInDatasheet || isSettingRegister(profile, place, address)) return
  boards[place.board].history.noteWrite({ device: place.device, address, value })
}

/** Writes on this connection that the steps do not make. Only a power-up takes them back. */
export function unplannedWrites(kit: Kit, sequence: Sequence): string[] {
  const planned = ownWrites(sequence)
  return kit.boards.flatMap(({ history }, board) =>
    history.extraWrites
      .filter(({ device, address, value }) => {
        const step = planned.get(registerKey({ board, device }, address))
        return !step || step.value !== value
      })
      .map(({ device, address }) => nameOf(device, address)),
  )
}

async function isHeld(kit: Kit, { register, value, verifyMask }: WriteStep): Promise<boolean> {
  const { isWhole, extraWrites } = kit.boards[register.board].history
  const wasSent = extraWrites.some(
    (write) => write.device === register.device && write.address === register.address,
  )
  if (isWhole && !wasSent) return false
  const device = kit.device(register)
  if (verifyMask === 0 || device.registerAt(register.address)?.isScratch) return true
  try {
    const read = await device.read(register.address!)
    return ((read.value ^ value) & verifyMask) === 0
  } catch (error) {
    if (hasCode(error, 'i2c-nack')) return false
    throw error
  }
}

/** The names of the registers in which the board is not as a power-up would leave it. */
export async function strayExtras(kit: Kit, sequence: Sequence): Promise<string[]> {
  const names = new Set(unplannedWrites(kit, sequence))
  for (const step of ownWrites(sequence).values())
    if (!(await isHeld(kit, step))) names.add(nameOf(step.register.device, step.register.address!))
  return [...names].slice(0, MAX_NAMED)
}
