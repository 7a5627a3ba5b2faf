// What a console line or a user's step names, and where that is on a kit.
import { CHIPS, type ChipRole } from '../chips'
import { inputError } from '../base/errors'
import { hex } from '../base/numbers'
import { locateChip, rolesOf, type Profile } from '../board/profile'
import type { DeviceName } from './device-name'

export interface DevicePlace {
  board: number
  /** 7-bit. */
  device: number
  /** Absent for a chip that the profile does not list. */
  chip?: ChipRole
}

export function checkBoard({ boards }: Profile, board: number): number {
  if (board < boards.length) return board
  throw inputError('no-such-board', 'This kit has only one board.')
}

export function placeOfRole(profile: Profile, chip: ChipRole): DevicePlace {
  const found = locateChip(profile, chip)
  if (found) return { board: found.board, device: found.address, chip }
  const roles = rolesOf(profile).join(', ')
  throw inputError('no-such-chip', `This kit has no ${CHIPS[chip].name}. It has: ${roles}.`)
}

export function placeOf(profile: Profile, name: DeviceName): DevicePlace {
  if (typeof name === 'string') return placeOfRole(profile, name)
  const device = name.address
  if (name.board !== undefined) checkBoard(profile, name.board)
  const places = profile.boards
    .map(({ chips }, board) => {
      return { board, device, chip: chips.find(({ address }) => address === device)?.role }
    })
    .filter(({ board }) => board === (name.board ?? board))
  const listed = places.filter(({ chip }) => chip)
  const [place, other] = listed.length > 0 ? listed : places
  if (!other) return place
  throw inputError(
    'which-board',
    `This kit has two buses. Say which has ${hex(device)}: 1:${hex(device)} or 2:${hex(device)}.`,
  )
}

export function describePlace({ chip, device }: DevicePlace): string {
  return chip ? `the ${CHIPS[chip].name}` : `the chip at ${hex(device)}`
}

/** One register of a kit, as the key of a map. */
export function registerKey({ board, device }: DevicePlace, address: number): string {
  return `${board} ${device} ${address}`
}
