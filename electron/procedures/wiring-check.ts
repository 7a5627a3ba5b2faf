import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import { TW3801_LIMITS } from '@shared/chips/tw3801'
import { wiringOf } from '@shared/board/profile'
import type { Level, Signal } from '@shared/board/signals'
import type { Board } from '../chips/board'
import type { Kit } from '../chips/kit'
import { prerequisiteOf, type HandLevels } from '../chips/rail-guard'

/** The addresses outside this range are reserved by the I²C specification. */
export const SCAN_RANGE = { first: 0x08, last: 0x77 }

function guessAt(address: number): string {
  if (TW3801_LIMITS.i2cAddresses.some((known) => known === address)) return 'TW3801 or TW3811'
  return ISL76322_LIMITS.i2cAddresses.some((known) => known === address)
    ? 'ISL76322'
    : 'another device'
}

export async function scanBus(
  board: Board,
  signal?: AbortSignal,
): Promise<{ address: number; guess: string }[]> {
  const found = []
  for (let address = SCAN_RANGE.first; address <= SCAN_RANGE.last; address++) {
    signal?.throwIfAborted()
    if (await board.answersAt(address)) found.push({ address, guess: guessAt(address) })
  }
  return found
}

/** Moves one signal for a wiring check. If a manual rail must go first, a person is asked for it. */
export async function toggleSignal(
  kit: Kit,
  target: { board: number; signal: Signal; level: Level },
  ask: (signal: Signal, level: Level) => Promise<boolean>,
): Promise<void> {
  const { signal, level } = target
  const board = kit.boards[target.board]
  const byHand: HandLevels = {}
  const first = board.hasPin(signal) ? prerequisiteOf(signal, level) : undefined
  if (first && wiringOf(board.profile, first.signal) === 'manual')
    await board.setByHand(first.signal, first.level, byHand, () => ask(first.signal, first.level))
  await kit.setSignal(target.board, signal, level, byHand)
}
