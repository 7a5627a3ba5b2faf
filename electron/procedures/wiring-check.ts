import { ISL76322_LIMITS } from '@shared/chips/isl76322'
import { TW3801_LIMITS } from '@shared/chips/tw3801'
import { inputError } from '@shared/errors'
import type { Level, Signal } from '@shared/signals'
import type { Board } from '../chips/board'
import type { Kit } from '../chips/kit'

/** The addresses outside this range are reserved by the I²C specification. */
const SCAN_RANGE = { first: 0x08, last: 0x77 }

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

/** Moves one signal for a wiring check, unless that could put 1.8 V above 3.3 V. */
export async function toggleSignal(
  kit: Kit,
  boardIndex: number,
  signal: Signal,
  level: Level,
): Promise<void> {
  const board = kit.boards[boardIndex]
  const mayBe = (other: Signal, unsafe: Level): boolean =>
    board.hasPin(other) && (board.drivenLevel(other) ?? unsafe) === unsafe
  if (signal === 'EN_1V8' && level === 1 && mayBe('EN_3V3', 0)) {
    throw inputError('rail-order', 'Switch EN_3V3 on first: 3.3 V must stay above 1.8 V.')
  }
  if (signal === 'EN_3V3' && level === 0 && mayBe('EN_1V8', 1)) {
    throw inputError('rail-order', 'Switch EN_1V8 off first: 3.3 V must stay above 1.8 V.')
  }
  await kit.setSignal(boardIndex, signal, level)
}
