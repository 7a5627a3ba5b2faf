import type { ChipRole } from '@shared/chips'
import { equalizerField } from '@shared/chips/isl76322'
import type { RegisterMap } from '@shared/chips/isl76322'
import { getField } from '@shared/chips/registers'
import type { SerdesSetup } from '@shared/serdes/setup'

/** The settings that a register value stands for. Empty when it holds none. */
export function serdesSettingsIn(
  map: RegisterMap | undefined,
  chip: ChipRole,
  address: number,
  byte: number,
): Partial<SerdesSetup> {
  if (chip === 'serializer' && address === map?.txcn.address) return { txcn: byte }
  if (chip === 'deserializer' && address === map?.eq.address) {
    return { eq: getField(equalizerField(map.eq.lsb), byte) }
  }
  return {}
}
