import type { Fault } from '@shared/board/demo-faults'
import type { ChipRole } from '@shared/chips'
import type { Clock } from '@shared/base/clock'
import { locateChip, type Profile } from '@shared/board/profile'
import type { Project } from '@shared/project'
import type { Random } from '../models/random'
import type { VirtualScope } from './scope'
import { VirtualBoard } from './virtual-board'

export interface LinkSurroundings {
  profile: Profile
  boards: VirtualBoard[]
  clock: Clock
  random: Random
  violate(what: string): void
}

/** Two virtual chips and the cable between them. */
export interface VirtualLink {
  readonly isUp: boolean
  /** On a link that carries analog video. */
  readonly scope?: VirtualScope
  setConditions(project: Project, faults: Fault[]): void
}

/** Where a chip sits. One that the profile lacks gets a board of its own, already running. */
export function seatOf(
  world: LinkSurroundings,
  role: ChipRole,
  spareAddress: number,
): { board: VirtualBoard; address: number } {
  const place = locateChip(world.profile, role)
  if (place) return { board: world.boards[place.board], address: place.address }
  return { board: runningBoard(world), address: spareAddress }
}

export function runningBoard({ profile, violate }: LinkSurroundings): VirtualBoard {
  const signals = { EN_3V3: 'fixed', EN_1V8: 'fixed', REF_CLK_EN: 'fixed' } as const
  return new VirtualBoard({ ...profile.boards[0], signals, railSense: {} }, violate)
}
