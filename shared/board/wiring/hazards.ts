// What a board's wiring does to it before any software runs.
import { BRIDGES, type BridgeKind } from '../bridges'
import type { Finding } from '../../base/findings'
import {
  describeFunction,
  FACTORY_FUNCTIONS,
  type PinFunction,
  type PinFunctions,
} from '../pin-functions'
import { wiringOf, type BoardProfile } from '../profile'
import { applyPolarity } from '../signals'
import { pinUses, type PinUse } from './pin-uses'

type Output = PinFunction & Required<Pick<PinFunction, 'drives'>>

function enableHazard({ label, inverted }: PinUse, { drives, moves }: Output): string | undefined {
  if (moves === 'unknown') return `So ${label} may be on.`
  if (applyPolarity(drives, inverted)) return `So ${label} is on from plug-in.`
  // The serial port is still unless a program uses it.
  return moves && moves !== 'serial' ? `So ${label} can come on by itself.` : undefined
}

function inputHazard(use: PinUse, { drives }: Output, board: BoardProfile): string | undefined {
  // A low does no harm to what stays off until Linkbench switches it on.
  const enable = use.user === '3V3' ? 'EN_3V3' : 'EN_1V8'
  const startsOff = typeof wiringOf(board, enable) !== 'string'
  return drives === 0 && startsOff ? undefined : `So it drives against ${use.label}.`
}

function controlHazard(use: PinUse, { drives }: Output, board: BoardProfile): string | undefined {
  const isAlwaysPowered = wiringOf(board, 'EN_3V3') === 'fixed'
  if (isAlwaysPowered || !applyPolarity(drives, use.inverted)) return undefined
  return `So ${use.label} is high on a chip that has no power.`
}

const HAZARDS = { enable: enableHazard, input: inputHazard, control: controlHazard }

/** The harm that a pin's own function does to what is wired to it, if it does any. */
export function hazardOf(
  use: PinUse,
  pinFunction: PinFunction,
  board: BoardProfile,
): string | undefined {
  const { drives } = pinFunction
  return drives === undefined
    ? undefined
    : HAZARDS[use.role](use, { ...pinFunction, drives }, board)
}

export function remedyFor(kind: BridgeKind): string {
  const inputs = Object.entries(BRIDGES[kind].pins)
    .filter(([pin]) => FACTORY_FUNCTIONS[kind][Number(pin)].drives === undefined)
    .map(([, name]) => name)
  return inputs.length > 0
    ? `Use a pin that starts as an input: ${inputs.join(', ')}.`
    : "Use the starter wiring, or make the pin an input in the bridge's flash with its maker's utility."
}

/** The pin hazards among these findings, as sentences. Empty if there are none. */
export function describeHazards(findings: Finding[]): string {
  return findings
    .filter(({ code }) => code === 'pin-hazard')
    .map(({ title, message }) => `${title}: ${message}`)
    .join(' ')
}

export function pinHazards(board: BoardProfile, functions: PinFunctions): Finding[] {
  return pinUses(board).flatMap((use): Finding[] => {
    const hazard = hazardOf(use, functions[use.pin], board)
    if (!hazard) return []
    const title = BRIDGES[board.bridge.kind].pins[use.pin]
    const message = `${describeFunction(functions[use.pin])} ${hazard} ${remedyFor(board.bridge.kind)}`
    return [{ severity: 'warning', code: 'pin-hazard', title, message }]
  })
}
