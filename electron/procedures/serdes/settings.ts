import { registersObstacle } from '@shared/signoff/obstacles'
import type { ChipRole } from '@shared/chips'
import { equalizerField } from '@shared/chips/isl76322'
import type { RegisterMap } from '@shared/chips/isl76322-map'
import { getField } from '@shared/chips/registers'
import type { InputValues } from '@shared/evidence/schema'
import { rolesOf, type Profile } from '@shared/board/profile'
import type { RegisterPlace } from '@shared/board/sequence'

/** The settings that a register value stands for. Empty when it holds none. */
export function serdesSettingsIn(
  map: RegisterMap | undefined,
  chip: ChipRole,
  address: number,
  byte: number,
): InputValues {
  if (chip === 'serializer' && address === map?.txcn?.address) return { txcn: byte }
  if (chip === 'deserializer' && address === map?.eq?.address) {
    return { eq: getField(equalizerField(map.eq.lsb), byte) }
  }
  return {}
}

/** None until the map has them all, so that half a read-back cannot pass for a whole one. */
export function serdesSettingRegisters(profile: Profile): RegisterPlace[] {
  if (registersObstacle(profile)) return []
  const { txcn, eq } = profile.registerMap!
  const places = [['serializer', txcn] as const, ['deserializer', eq] as const]
  return places.flatMap(([chip, place]) =>
    place && rolesOf(profile).includes(chip) ? [{ chip, address: place.address }] : [],
  )
}
