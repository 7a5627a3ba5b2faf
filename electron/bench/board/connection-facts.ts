import type { ConnectionState } from '@shared/api/state'
import { addressesIn, userMap } from '@shared/chips/isl76322-map'
import type { DevicePlace } from '@shared/console/devices'
import { KITS } from '@shared/kits'
import { INVENTED_MAP } from '../../demo/invented-map'

/** A virtual ISL76322 follows the user's map, and has invented registers where there is none. */
export function showsInventedRegisters({ demo, profile }: ConnectionState): boolean {
  return !!demo && KITS[profile.kit].needsRegisterMap && !userMap(profile.registerMap)
}

export function isInventedRegister(
  connection: ConnectionState | null,
  { chip }: DevicePlace,
  address: number,
): boolean {
  if (!connection || !chip || !showsInventedRegisters(connection)) return false
  const maps = [INVENTED_MAP, connection.profile.registerMap ?? INVENTED_MAP]
  return maps.flatMap(addressesIn).includes(address)
}
