// Runs an export as a program of its own. Its bus, pins and delays reach a virtual board through
// its standard input and output, one line for each request and each answer.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { delimiter, join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { locateChip } from '@shared/board/profile'
import { signalSchema } from '@shared/board/signals'
import { exportFiles } from '../../electron/formats/export'
import {
  boardBench,
  hardware,
  MemoryTarget,
  poweredRig,
  tempFolder,
  twoBoardProfile,
  typeLines,
  USER_MAP,
} from './rig'

export const STAND_INS = resolve('test/support/stand-ins')
export const CC = process.env.CC ?? (process.platform === 'win32' ? 'gcc' : 'cc')
export const STRICT_C = ['-std=c99', '-Wall', '-Wextra', '-Werror', '-pedantic']
export const CHIPS = ['tw3801', 'serializer', 'deserializer']
export const HOSTILE_NAME = '*/ #error $(reboot) =1+1 <script>'

/** Settings that differ from every default, on a cable too long to link without them. */
export function kitFor(chip) {
  if (chip === 'tw3801')
    return { kit: 'sloc', setup: { rateMbps: 28, cvbsGain: 0x55, ethernetInterface: 'rmii' } }
  return { profile: twoBoardProfile(), setup: { lengthM: 30, txcn: 0x88, eq: 7 } }
}

export function exportTo(
  folder,
  chip,
  format,
  { options = kitFor(chip), name = 'Test', prefix = 'linkbench' } = {},
) {
  const { project, profile, sequence } = hardware(options)
  const { files } = exportFiles({
    chip,
    format,
    prefix,
    project: { ...project, name },
    profile,
    sequence,
  })
  for (const file of files) writeFileSync(join(folder, file.name), file.content)
  return files.map((file) => join(folder, file.name))
}

/** The register writes that the app itself makes to this chip. */
export async function writesOfApp(chip) {
  const { kit, powerUp, profile } = await poweredRig(kitFor(chip))
  const writes = []
  await powerUp({ kit: kit.loggingTo((event) => event.action === 'write' && writes.push(event)) })
  return writes
    .filter(({ device }) => device === locateChip(profile, chip).address)
    .map(({ device, address, value }) => [device, address, value])
}

export function compileC(chip, exportOptions = {}) {
  const folder = tempFolder()
  const [source] = exportTo(folder, chip, 'c', exportOptions)
  const program = join(folder, 'firmware')
  execFileSync(CC, [...STRICT_C, '-I', folder, source, join(STAND_INS, 'hal.c'), '-o', program])
  return program
}

/**
 * The other chip is already running. This one's board is off until the program powers it.
 * `onRequest` sees each request, and the program; what it returns is the answer in the board's place.
 */
export async function runOnBoard(
  chip,
  command,
  args = [],
  { env = {}, faults = [], onRequest = () => undefined, options = kitFor(chip) } = {},
) {
  const { demo, clock, profile, kit } = await poweredRig(options)
  await kit.close()
  const board = demo.boards[locateChip(profile, chip).board]
  for (const signal of ['REF_CLK_EN', 'RESET_N', 'EN_1V8', 'EN_3V3']) board.setSignal(signal, 0)
  demo.setFaults(faults)
  const { bus } = board
  const startMs = clock.nowMs()
  const writes = []
  const signalOf = (word) => signalSchema.options[word] ?? word

  const transfer = (device, bytes, isRead) => {
    let isAcked = bus.start(device, false) === 'ack'
    bus.write(bytes)
    if (isRead) isAcked &&= bus.start(device, true) === 'ack'
    const [value] = isRead ? bus.read(1) : [0]
    bus.stop()
    if (!isRead && isAcked) writes.push([device, ...bytes])
    return isAcked ? value : -1
  }
  const requests = {
    write: (device, ...bytes) => transfer(Number(device), bytes.map(Number), false),
    read: (device, pointer) => transfer(Number(device), [Number(pointer)], true),
    set: (pin, level) => board.setSignal(signalOf(pin), Number(level)),
    get: (pin) => (signalOf(pin) === 'STATUS' ? board.readStatus() : -1),
    sleep: (seconds) => clock.advance(1000 * Number(seconds)),
  }

  const child = spawn(command, args, { env: { ...process.env, ...env }, timeout: 60_000 })
  let stderr = ''
  child.stdin.on('error', () => undefined)
  child.stderr.on('data', (text) => (stderr += text))
  createInterface({ input: child.stdout }).on('line', (line) => {
    const [name, ...words] = line.split(' ')
    const request = [name, signalOf(words[0]), ...words.slice(1)].join(' ')
    const answer = onRequest(['set', 'get'].includes(name) ? request : line, child)
    child.stdin.write(`${answer ?? requests[name](...words) ?? 0}\n`)
  })
  const [status] = await once(child, 'close')
  const { EN_3V3, EN_1V8 } = board.levels()
  return {
    status,
    stderr,
    writes,
    link: demo.link,
    isUp: demo.link.isUp,
    rails: [EN_3V3, EN_1V8],
    violations: demo.violations,
    elapsedMs: clock.nowMs() - startMs,
  }
}

/** An `onRequest` for pins that fail from the time that both rails are on. */
export function failingOncePowered(...pins) {
  let isPowered = false
  return (request) => {
    const fails = isPowered && pins.some((pin) => request.startsWith(`set ${pin} `))
    isPowered ||= request === 'set EN_1V8 1'
    return fails ? -1 : undefined
  }
}

/** An `onRequest` that signals the program once, in the wait after 1.8 V. */
export function signalling(signal) {
  let last = ''
  return (request, child) => {
    if (last === 'set EN_1V8 1') child.kill(signal)
    last = request
  }
}

/** The shell export, with stand-ins for i2c-tools, `sleep` and the pin hooks. */
export function runShell(chip, script, options = {}) {
  const tools = join(STAND_INS, 'bin')
  const env = {
    PATH: tools + delimiter + process.env.PATH,
    SET_PIN: 'set-pin',
    GET_PIN: 'get-pin',
    ...options.env,
  }
  return runOnBoard(chip, 'sh', ['-c', 'exec sh "$0" 3<&0 4>&1 >&2', script], { ...options, env })
}

/** A deserializer's kit, with steps that were recorded in the console and the register view. */
export async function kitWithRecordedSteps() {
  const profile = twoBoardProfile({ ...USER_MAP, registers: [{ address: 0x30, name: 'Outputs' }] })
  const { bench, demo } = await boardBench(profile, kitFor('deserializer').setup)
  demo.boards[1].bus.targets.push(new MemoryTarget())
  await bench.call('power.up')
  const write = { chip: 'deserializer', address: 0x30, value: 0x21 }
  const steps = [(await bench.call('registers.write', write)).step]
  for (const line of [
    `write 2:0x48 0x10 0x5B # ${HOSTILE_NAME}`,
    'wait 2ms',
    'i2cset -y 1 0x3d 0x30 0x23',
    'expect 2:0x48 0x10 0x0B 0x0F',
  ])
    steps.push(...(await typeLines(bench, line)).steps)
  await bench.call('console.setSteps', { text: steps.join('\n') })
  return { profile, setup: bench.state.project.serdes }
}

export const AFTER_RECORDED_STEPS = {
  status: 0,
  stderr: '',
  isUp: true,
  violations: [],
  writes: [
    [0x3d, 0x22, 0x9c],
    [0x3d, 0x30, 0x21],
    [0x48, 0x10, 0x5b],
    [0x3d, 0x30, 0x23],
  ],
}
