// What a board's profile cannot show. Each function gives the reason, or nothing if it can.
import { KITS } from '../kits'
import { locateChip, rolesOf, wiringOf, type Profile } from '../board/profile'

export function registersObstacle(profile: Profile): string | undefined {
  const { kit, registerMap: map } = profile
  if (!KITS[kit].needsRegisterMap) return undefined
  if (!map) return 'The profile has no register map.'
  const roles = rolesOf(profile)
  if (roles.includes('serializer') && !map.txcn) return 'The register map lacks TXCN.'
  if (roles.includes('deserializer') && !map.eq) return 'The register map lacks the equalizer.'
  return undefined
}

export function lockObstacle(profile: Profile): string | undefined {
  if (!KITS[profile.kit].signals.includes('STATUS')) return undefined
  const receiver = locateChip(profile, 'deserializer')
  const hasPin = receiver && typeof wiringOf(profile.boards[receiver.board], 'STATUS') !== 'string'
  return hasPin ? undefined : "The deserializer's STATUS has no bridge pin."
}
