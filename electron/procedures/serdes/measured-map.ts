// A whole plane of settings, and what can be chosen from it with no model.
import type { Probe } from '@shared/evidence/schema'
import { probeOutcome } from '@shared/serdes/probes'
import { nibblesOf, txcnOf, type SerdesSetting } from '@shared/serdes/setting'
import { range } from '../../models/statistics'

/** More amplitude never costs margin, so the best setting lies here. */
const PLANE_AMPLITUDE = 15

export const PLANE: SerdesSetting[] = range(16).flatMap((eq) =>
  range(16).map((preEmphasis) => ({ txcn: txcnOf(preEmphasis, PLANE_AMPLITUDE), eq })),
)

function distance(one: SerdesSetting, other: SerdesSetting): number {
  return Math.hypot(
    nibblesOf(one.txcn).preEmphasis - nibblesOf(other.txcn).preEmphasis,
    one.eq - other.eq,
  )
}

/** The plane's clean cells, from the one that is farthest from any failure. */
export function safestFirst(probes: Probe[]): SerdesSetting[] {
  const onPlane = probes.filter(({ txcn }) => nibblesOf(txcn).amplitude === PLANE_AMPLITUDE)
  const failed = onPlane.filter((probe) => probeOutcome(probe) !== 'clean')
  const roomOf = (cell: Probe): number =>
    Math.min(Number.MAX_VALUE, ...failed.map((other) => distance(cell, other)))
  return onPlane
    .filter((probe) => probeOutcome(probe) === 'clean')
    .map((cell) => ({ cell, room: roomOf(cell) }))
    .sort((a, b) => b.room - a.room)
    .map(({ cell: { txcn, eq } }) => ({ txcn, eq }))
}
