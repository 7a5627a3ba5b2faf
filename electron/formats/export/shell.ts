import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/base/numbers'
import type { FirmwareStep, PollStep, RegisterRef, WriteStep } from '@shared/board/sequence'
import { asciiUnits, inShellQuotes } from '../escape'
import {
  guards3V3,
  headerLines,
  joinLines,
  missingAddressNote,
  otherDevice,
  pollTries,
  scriptLines,
  unknownRegisters,
  wantedBits,
  type ExportJob,
} from './job'

const USAGE = [
  '',
  'Usage: [I2C_BUS=1] [SET_PIN=command] [GET_PIN=command] sh THIS_FILE [up|down]',
  'i2c-tools cannot drive pins. SET_PIN is run as "command NAME LEVEL", and GET_PIN as',
  '"command NAME", printing 0 or 1. Without them, each pin step is printed and NOT done.',
  'Exit status: 0 done, 1 no link, 3 a fault on the bus or a pin, 130 stopped by a signal.',
  'After 3 and 130 the chip is powered down, as far as the pins allow.',
]

const STOP_SIGNALS = 'HUP INT QUIT PIPE TERM'

const HELPERS = `set_pin() {
  if [ -z "\${SET_PIN:-}" ]; then
    echo "not done, SET_PIN is unset: set $1 to $2" >&2
  elif ! "$SET_PIN" "$1" "$2"; then
    echo "could not set $1" >&2
    return 1
  fi
}

# A sleep that takes only whole seconds must not shorten a wait.
pause() {
  sleep "$1" || sleep 1
}

# fault MESSAGE [STATUS]
fault() {
  trap '' ${STOP_SIGNALS}
  echo "$1" >&2
  power_down
  exit "\${2:-3}"
}

# has_bits REGISTER VALUE MASK [DEVICE]
has_bits() {
  byte=$(i2cget -y "$BUS" "\${4:-$DEVICE}" "$1") || fault "could not read register $1"
  [ $((byte & $3)) -eq $(($2 & $3)) ]
}`

const POLL = `# poll TRIES SECONDS MESSAGE COMMAND...
poll() {
  tries=$1 seconds=$2 message=$3
  shift 3
  until "$@"; do
    tries=$((tries - 1))
    if [ "$tries" -le 0 ]; then
      echo "$message" >&2
      exit 1
    fi
    pause "$seconds"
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

function hasBits(step: WriteStep | PollStep, job: ExportJob): string {
  const operands = [addressOf(step.register), ...wantedBits(step)]
  return ['has_bits', ...operands, otherDevice(step, job)].filter(Boolean).join(' ')
}

function commands(step: FirmwareStep, job: ExportJob): string[] {
  switch (step.kind) {
    case 'pin':
      return [`set_pin ${step.signal} ${step.level} || fault 'the power-up failed'`]
    case 'wait':
      return [`pause ${step.durationUs / 1e6}`]
    case 'write': {
      const target = `${addressOf(step.register)} ${hex(step.value)}`
      const device = otherDevice(step, job) ?? '"$DEVICE"'
      const { name } = step.register
      const check = `${hasBits(step, job)} || fault ${text(`${name} did not read back`)}`
      return [
        `i2cset -y "$BUS" ${device} ${target} || fault ${text(`could not write ${name}`)}`,
        ...(step.verifyMask === 0 ? [] : [check]),
      ]
    }
    case 'poll':
    case 'poll-pin': {
      const test = step.kind === 'poll' ? hasBits(step, job) : `pin_is ${step.signal} ${step.level}`
      if (step.timeoutMs === 0) return [`${test} || fault ${text(step.failure.message)}`]
      return [
        `poll ${pollTries(step)} ${step.intervalMs / 1000} ${text(step.failure.message)} ${test}`,
      ]
    }
  }
}

function powerDownCommands(step: FirmwareStep, job: ExportJob): string[] {
  if (step.kind !== 'pin') return commands(step, job)
  return [`set_pin ${step.signal} ${step.level} || ${guards3V3(step) ? 'return 3' : 'result=3'}`]
}

function shellFunction(name: string, lines: string[]): string[] {
  return [`${name}() {`, ...lines.map((line) => `  ${line}`), '}', '']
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
    ...shellFunction('power_up', [
      ...required,
      `trap 'fault stopped 130' ${STOP_SIGNALS}`,
      ...scriptLines(job.powerUp, job, commands),
    ]),
    '# It goes on past a pin that fails, but 3.3 V never goes off unless 1.8 V did.',
    ...shellFunction('power_down', [
      `trap '' ${STOP_SIGNALS}`,
      'result=0',
      ...scriptLines(job.powerDown, job, powerDownCommands),
      'return "$result"',
    ]),
    'case ${1:-up} in',
    '  up) power_up ;;',
    '  down) power_down ;;',
    '  *) echo "usage: $0 [up|down]" >&2; exit 2 ;;',
    'esac',
  ])
  return [{ name: `${job.prefix}_config.sh`, content, executable: true }]
}
