import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/numbers'
import type { FirmwareStep, RegisterRef } from '@shared/sequence'
import { asciiUnits, inShellQuotes } from '../escape'
import {
  explain,
  headerLines,
  joinLines,
  missingAddressNote,
  pollTries,
  unknownRegisters,
} from './job'
import type { ExportJob } from './job'

const USAGE = [
  '',
  'Usage: [I2C_BUS=1] [SET_PIN=command] [GET_PIN=command] sh THIS_FILE [up|down]',
  'i2c-tools cannot drive pins. SET_PIN is run as "command NAME LEVEL", and GET_PIN as',
  '"command NAME", printing 0 or 1. Without them, each pin step is printed and NOT done.',
  'Exit status: 0 done, 1 no link, 3 a fault on the bus or a pin.',
]

const HELPERS = `set_pin() {
  if [ -z "\${SET_PIN:-}" ]; then
    echo "not done, SET_PIN is unset: set $1 to $2" >&2
  elif ! "$SET_PIN" "$1" "$2"; then
    echo "could not set $1" >&2
    exit 3
  fi
}

fault() {
  echo "$1" >&2
  power_down
  exit 3
}

# has_bits REGISTER VALUE MASK
has_bits() {
  byte=$(i2cget -y "$BUS" "$DEVICE" "$1") || fault "could not read register $1"
  [ $((byte & $3)) -eq $(($2 & $3)) ]
}`

const POLL = `# poll TRIES SECONDS MESSAGE COMMAND...
poll() {
  tries=$1 pause=$2 message=$3
  shift 3
  until "$@"; do
    tries=$((tries - 1))
    if [ "$tries" -le 0 ]; then
      echo "$message" >&2
      exit 1
    fi
    sleep "$pause"
  done
}`

const PIN_IS = `# pin_is NAME LEVEL
pin_is() {
  if [ -z "\${GET_PIN:-}" ]; then
    echo "not checked, GET_PIN is unset: $1 should be $2" >&2
    return 0
  fi
  level=$("$GET_PIN" "$1") || fault "could not read $1"
  [ "$level" = "$2" ]
}`

const text = (message: string): string => inShellQuotes(asciiUnits(message).replaceAll("'", ''))
const addressOf = ({ address, symbol }: RegisterRef): string =>
  address === undefined ? `"$${symbol}"` : hex(address)

function commands(step: FirmwareStep): string[] {
  switch (step.kind) {
    case 'pin':
      return [`set_pin ${step.signal} ${step.level}`]
    case 'wait':
      return [`sleep ${step.durationUs / 1e6}`]
    case 'write': {
      const target = `${addressOf(step.register)} ${hex(step.value)}`
      return [
        `i2cset -y "$BUS" "$DEVICE" ${target} || fault ${text(`could not write ${step.register.name}`)}`,
        `has_bits ${target} ${hex(step.verifyMask)} || fault ${text(`${step.register.name} did not read back`)}`,
      ]
    }
    case 'poll':
    case 'poll-pin': {
      const test =
        step.kind === 'poll'
          ? `has_bits ${addressOf(step.register)} ${hex(step.expected)} ${hex(step.mask)}`
          : `pin_is ${step.signal} ${step.level}`
      if (step.timeoutMs === 0) return [`${test} || fault ${text(step.failure.message)}`]
      return [
        `poll ${pollTries(step)} ${step.intervalMs / 1000} ${text(step.failure.message)} ${test}`,
      ]
    }
  }
}

function shellFunction(name: string, steps: FirmwareStep[], preamble: string[] = []): string[] {
  const lines = [
    ...preamble,
    ...steps.flatMap((step) => [...explain(step).map((line) => `# ${line}`), ...commands(step)]),
  ]
  return [`${name}() {`, ...(lines.length > 0 ? lines : [':']).map((line) => `  ${line}`), '}', '']
}

export function exportShell(job: ExportJob): TextFile[] {
  const has = (...kinds: string[]): boolean => job.powerUp.some(({ kind }) => kinds.includes(kind))
  const required = unknownRegisters(job.powerUp).map(
    (register) => `: "\${${register.symbol}:?${missingAddressNote(register)}}"`,
  )
  const content = joinLines([
    '#!/bin/sh',
    ...[...headerLines(job), ...USAGE].map((line) => `# ${line}`.trimEnd()),
    'set -u',
    '',
    'BUS=${I2C_BUS:-1}',
    `DEVICE=${hex(job.device)}`,
    '',
    ...[
      HELPERS,
      ...(has('poll', 'poll-pin') ? [POLL] : []),
      ...(has('poll-pin') ? [PIN_IS] : []),
    ].flatMap((helper) => [helper, '']),
    ...shellFunction('power_up', job.powerUp, required),
    ...shellFunction('power_down', job.powerDown),
    'case ${1:-up} in',
    '  up) power_up ;;',
    '  down) power_down ;;',
    '  *) echo "usage: $0 [up|down]" >&2; exit 2 ;;',
    'esac',
  ])
  return [{ name: `${job.prefix}_config.sh`, content, executable: true }]
}
