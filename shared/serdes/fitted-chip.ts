import { boardIdentity } from '../evidence/inputs'
import { rolesOf, withFittedChip } from '../board/profile'
import type { Project } from '../project'

/**
 * Keeps the chip that the models use true to the project's board. With a real board it is that
 * board's fit or none, so what was learnt of a demo's chip can never vouch for a real one.
 */
export function withRightChip(before: Project, after: Project): Project {
  let { profile } = after
  let { fittedChip } = after.serdes
  if (
    profile &&
    rolesOf(profile).some((role) => role === 'serializer' || role === 'deserializer')
  ) {
    // A profile's own file may not have the fit that this project has for the same board.
    const isSameBoard = before.profile && boardIdentity(before.profile) === boardIdentity(profile)
    fittedChip = profile.fittedChip ?? (isSameBoard ? before.profile?.fittedChip : undefined)
    if (fittedChip) profile = withFittedChip(profile, fittedChip)
  } else if (after.serdes.demoSilicon !== before.serdes.demoSilicon) {
    fittedChip = undefined
  }
  return { ...after, profile, serdes: { ...after.serdes, fittedChip } }
}
