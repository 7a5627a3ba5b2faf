import { mkdtempSync, writeFileSync } from 'node:fs'
import { rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { profileSchema } from '@shared/board/profile'
import { projectSchema } from '@shared/project'
import { starterProfile } from '@shared/board/starter-profiles'
import { onTestFinished } from 'vitest'
import { Bench } from '../../electron/bench/bench'
import { Kit } from '../../electron/chips/kit'
import { DemoKit, demoProfile } from '../../electron/demo/demo-kit'
import { VirtualClock } from '../../electron/demo/virtual-clock'
import { buildSequence } from '../../electron/procedures/kits'
import { runPowerUp } from '../../electron/procedures/sequence-run'
import { rememberSlowTasks } from './remembered-tasks'

export const BRIDGE_KINDS = ['cp2112', 'mcp2221', 'ft260'] as const
export const KIT_KINDS = ['sloc', 'serdes'] as const
export const SEED = { seed: 76322 }

/** How many cases a long search tries: all in `.ci/run`, and else a fifth, so that `npm test` stays quick. */
export function depth(fullCount: number): number {
  return process.env.LINKBENCH_TEST_DEPTH === 'full' ? fullCount : Math.ceil(fullCount / 5)
}

/** Stands for addresses that a user got from the manufacturer. */
export const USER_MAP = {
  origin: 'user',
  txcn: { address: 0x21 },
  eq: { address: 0x22, lsb: 2, otherBits: 0x80 },
}

export const COUNTER_MAP = { ...USER_MAP, errorCounter: { address: 0x23 } }

export function tempFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'linkbench-test-'))
  // A killed Electron's helpers may go on writing for a moment.
  onTestFinished(() =>
    rm(folder, { recursive: true, force: true, maxRetries: 10, retryDelay: 200 }),
  )
  return folder
}

export function profileWith(kit, bridge, change: (profile) => unknown = () => undefined) {
  const profile = starterProfile(kit, bridge)
  change(profile)
  return profileSchema.parse(profile)
}

const RELEASED_PINS = {
  sloc: ['EN_3V3', 'EN_1V8', 'RESET_N', 'MODE_S0', 'MODE_S1', 'MODE_S3'],
  serdes: ['EN_3V3', 'EN_1V8', 'RESET_N', 'REF_CLK_EN', 'STATUS'],
}

/** The starter wiring of the first release, which users have stored. */
export function releasedStarter(kit, bridge) {
  const inOrder = (names, firstPin) =>
    Object.fromEntries(names.map((name, index) => [name, { pin: firstPin + index }]))
  const names = RELEASED_PINS[kit]
  const onMcp2221 = {
    sloc: { signals: inOrder(names.slice(0, 3), 0), railSense: { '1V8': { pin: 3 } } },
    serdes: { signals: { EN_3V3: 'manual', ...inOrder(names.slice(1), 0) } },
  }
  const wiring =
    bridge === 'mcp2221' ? onMcp2221[kit] : { signals: inOrder(names, bridge === 'ft260' ? 2 : 0) }
  return profileWith(kit, bridge, ({ boards }) => Object.assign(boards[0], wiring))
}

/** Each ISL76322 on a board of its own, with bridges that differ only in their serial numbers. */
export function twoBoardProfile(registerMap = USER_MAP, bridge = 'cp2112') {
  return profileWith('serdes', bridge, (profile) => {
    const [board] = profile.boards
    profile.registerMap = registerMap
    profile.boards = board.chips.map((chip) => ({
      ...board,
      name: chip.role,
      chips: [chip],
      bridge: { ...board.bridge, serialNumber: chip.role },
    }))
  })
}

/** Virtual hardware that nothing has opened yet. */
export function hardware({
  kit = 'sloc',
  bridge = 'cp2112',
  profile = undefined,
  setup = {},
  clock = new VirtualClock(),
} = {}) {
  profile ??= demoProfile({ kit, bridge })
  const project = projectSchema.parse({ kit: profile.kit, [profile.kit]: setup })
  const demo = new DemoKit(profile, project, clock)
  const sequence = buildSequence(profile, project)
  return {
    clock,
    profile,
    project,
    demo,
    sequence,
    board: demo.boards[0],
    device: demo.usb.devices[0],
  }
}

/** The same, opened through the real drivers. */
export async function rig(options = {}) {
  const parts = hardware(options)
  const kit = await Kit.open(parts.profile, parts.demo.usb, parts.clock)
  const ask = async (step) => parts.demo.doByHand(step)
  return {
    ...parts,
    kit,
    ask,
    powerUp: (extra = {}) => runPowerUp(parts.sequence, { kit, ask, ...extra }),
  }
}

export async function poweredRig(options = {}) {
  const parts = await rig(options)
  await parts.powerUp()
  return parts
}

export async function startBench(platform = {}) {
  const bench = await Bench.start(platform)
  if (!platform.workerFile) rememberSlowTasks(bench.context.workers)
  onTestFinished(() => bench.close())
  return bench
}

export async function demoBench(kit, setup = {}, platform = {}) {
  const bench = await startBench(platform)
  await bench.call('project.update', { [kit]: setup })
  await bench.call('connection.openDemo', { kit })
  await bench.call('power.up')
  return bench
}

export function serdesProfile(registerMap, change: (profile) => unknown = () => undefined) {
  return profileWith('serdes', 'cp2112', (profile) => {
    profile.registerMap = registerMap
    change(profile)
  })
}

/**
 * A bench that takes virtual hardware for a real board, on the simulated clock. `desk` is how the
 * cable on the desk differs from the project's.
 */
export async function boardBench(profile, setup = {}, desk = {}, platform = {}) {
  const { kit } = profile
  const parts = hardware({ profile, setup: { ...setup, ...desk } })
  const bench = await startBench({ usb: parts.demo.usb, ...platform })
  await bench.call('project.update', { kit, profile, [kit]: setup })
  const connect = () =>
    bench.context.connection.open({ profile, usb: parts.demo.usb, clock: parts.clock })
  await connect()
  // As --yes does, with nobody at the switches.
  bench.subscribe(() => {
    const id = bench.state.job?.prompt?.id
    if (id) void bench.call('job.answer', { id, done: true })
  })
  const changeDesk = (change) =>
    parts.demo.follow({ ...parts.project, [kit]: { ...parts.project[kit], ...change } })
  return { ...parts, bench, connect, changeDesk }
}

/** Calls `act` once, when the BER run that is started next has shown this many windows. */
export function duringProof(bench, act, windows = 1) {
  const stop = bench.subscribe(({ name, payload }) => {
    if (name !== 'monitor.view' || bench.state.job?.name !== 'prove') return
    if (payload.totals.windows < windows) return
    stop()
    act()
  })
}

export async function exportCodes(bench) {
  const chip = bench.state.project.kit === 'sloc' ? 'tw3801' : 'serializer'
  const { findings } = await bench.call('export.preview', { chip, format: 'c' })
  return findings.map(({ code }) => code)
}

export async function statuses(bench) {
  const { checks } = await bench.call('signoff.get')
  return Object.fromEntries(checks.map(({ id, status }) => [id, status]))
}

/** One command straight to a virtual MCP2221, and its answer. */
export function askMcp2221(twin, ...command) {
  twin.output(Buffer.concat([Buffer.of(0, ...command)], 65))
  return [...twin.outbox.pop()]
}

export const railsOf = (board) => [board.levels().EN_3V3, board.levels().EN_1V8]

/** Every report that the host sends from now on, as hex. Trailing zeros are left out. */
export function traceReports(device): string[] {
  const trace: string[] = []
  const text = (report) =>
    Buffer.from(report)
      .toString('hex')
      .replace(/(?<=^(..)+)(00)+$/, '')
      .replace(/..(?!$)/g, '$& ')
      .toUpperCase()
  for (const [method, label] of [
    ['output', ''],
    ['setFeature', 'set '],
    ['getFeature', 'get '],
  ]) {
    const original = device.bridge[method].bind(device.bridge)
    device.bridge[method] = (report) => {
      trace.push(label + text(typeof report === 'number' ? [report] : report))
      return original(report)
    }
  }
  return trace
}

/** A memory with a pointer that counts up, as in a small EEPROM. It notes every bus event. */
export class MemoryTarget {
  readonly bytes = Uint8Array.from({ length: 256 }, (_, index) => index ^ 0x5a)
  readonly events: string[] = []
  private pointer = 0
  private expectsPointer = false

  constructor(private readonly address = 0x48) {}

  start(address, isRead) {
    if (address !== this.address) return false
    this.events.push(isRead ? 'read' : 'write')
    this.expectsPointer = !isRead
    return true
  }

  write(byte) {
    if (this.expectsPointer) this.pointer = byte
    else this.bytes[this.pointer++ & 0xff] = byte
    this.expectsPointer = false
  }

  read() {
    return this.bytes[this.pointer++ & 0xff]
  }

  stop() {
    this.events.push('stop')
  }
}

export async function memoryRig(bridge, options = {}) {
  const parts = await rig({ bridge, ...options })
  const memory = new MemoryTarget()
  parts.board.bus.targets.push(memory)
  const driver = await parts.kit.boards[0].exclusively(async (opened) => opened)
  return { ...parts, memory, driver }
}

/** Types each line into the console, and gives the last one's result. */
export async function typeLines(bench, ...lines) {
  let result
  for (const text of lines) result = await bench.call('console.run', { text })
  return result
}

export function fileWith(content, name = 'file.txt'): string {
  const path = join(tempFolder(), name)
  writeFileSync(path, content)
  return path
}
