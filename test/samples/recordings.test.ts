// The twins against what real chips were seen to do. The recordings are not ours to ship.
import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { referencePath } from '../support/environment'
import { askMcp2221, hardware, MemoryTarget, profileWith } from '../support/rig'

const recording = (name) => readFileSync(referencePath('samples/recordings', name), 'utf8')
const bytesOf = (text) =>
  text
    .trim()
    .split(' ')
    .map((byte) => parseInt(byte, 16))
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index)
const pick = (bytes, places) => Object.fromEntries(places.map((place) => [place, bytes[place]]))

/** A bridge from the factory with nothing on its pins, and these targets on its bus. */
function bare(kind, targets) {
  const profile = profileWith('serdes', kind, ({ boards }) => (boards[0].signals = {}))
  const { device, board, clock, demo } = hardware({ profile })
  board.bus.targets.splice(0, Infinity, ...targets)
  return { twin: device.bridge, clock, demo }
}

/** With the undocumented 18, 19 and 21, which drivers use. The rest is a stale buffer, or the ADC. */
const STATUS_BYTES = [...range(0, 4), ...range(8, 23), ...range(46, 49)]
const adcOf = (status) => [50, 52, 54].map((at) => status[at] | (status[at + 1] << 8))
const ADC_NOISE_COUNTS = 3

function documentedBytes([command, refused, , count]) {
  if (command === 0x10) return STATUS_BYTES
  return command === 0x40 ? range(0, 3 + (refused ? 0 : count)) : range(0, 2)
}

/** Each recording starts with a used engine. Its first status tells what that engine did last. */
function repeatLastTransfer(twin, clock, status) {
  const [length, addressByte] = [status[9], status[16]]
  askMcp2221(twin, 0x10, 0, 0, 0x20, status[14])
  askMcp2221(twin, addressByte & 1 ? 0x91 : 0x90, length, 0, addressByte)
  clock.advance(100)
  if (addressByte & 1) askMcp2221(twin, 0x40)
  clock.advance(100)
}

function replayMcp2221(name) {
  const lines = [...recording(name).matchAll(/^ *([\d.]+) [<>] (.*)$/gm)]
  // An MCP23017 and a BME280. Where the recordings read them, they hold zeros or what was written.
  const targets = [0x20, 0x76].map((address) => new MemoryTarget(address))
  for (const { bytes } of targets) bytes.fill(0)
  const { twin, clock, demo } = bare('mcp2221', targets)
  repeatLastTransfer(twin, clock, bytesOf(lines[1][2]))
  const startMs = clock.nowMs()
  let transferMs = -Infinity
  for (let index = 0; index < lines.length; index += 2) {
    const timeMs = Number(lines[index][1])
    const [command, real] = [bytesOf(lines[index][2]), bytesOf(lines[index + 1][2])]
    const where = `${name}, at ${timeMs} ms`
    clock.advance(startMs + timeMs - clock.nowMs())
    const answer = askMcp2221(twin, ...command)
    expect(pick(answer, documentedBytes(real)), where).toEqual(pick(real, documentedBytes(real)))
    if (command[0] === 0x90 || command[0] === 0x91) transferMs = timeMs
    if (command[0] !== 0x10) continue
    // The I²C LED on GP3 goes out between 18 and 21 ms after a transfer, not always at the same time.
    const isLedChanging = timeMs - transferMs > 18 && timeMs - transferMs < 21
    for (const channel of isLedChanging ? [0, 1] : [0, 1, 2]) {
      const difference = Math.abs(adcOf(answer)[channel] - adcOf(real)[channel])
      expect(difference, `${where}, GP${channel + 1}`).toBeLessThanOrEqual(ADC_NOISE_COUNTS)
    }
  }
  expect(demo.violations).toEqual([])
  return lines.length / 2
}

test('the MCP2221 twin matches all 53 recorded exchanges in every documented byte', () => {
  const names = readdirSync(referencePath('samples/recordings')).filter((name) =>
    /^mcp2221a-(?!factory)/.test(name),
  )
  expect(names.map(replayMcp2221).reduce((sum, count) => sum + count)).toBe(53)
})

test('the MCP2221 twin answers as a chip from the factory does', () => {
  const answers = [...recording('mcp2221a-factory-answers.txt').matchAll(/^< (.*)$/gm)]
  const [status, pins, settings, gpio, serial] = answers.map(([, text]) => bytesOf(text))
  const { twin, demo } = bare('mcp2221', [])
  demo.usb.devices[0].world.flash.serialNumber = '0001213533'
  const cases = [
    // Its byte 3 may have been edited, and its divider is not one that the chip can have.
    [[0x10], status, STATUS_BYTES.filter((place) => place !== 3 && place !== 14)],
    [[0xb0, 0x01], pins, range(0, 7)],
    [[0xb0, 0x00], settings, range(0, 13)],
    [[0x51], gpio, range(0, 9)],
    [[0xb0, 0x04], serial, range(0, 23)],
  ]
  for (const [command, real, places] of cases)
    expect(pick(askMcp2221(twin, ...command), places)).toEqual(pick(real, places))
})

/** The logs have the time at which the kernel queued a report. It reaches the chip a USB frame later. */
const FT260_LATENCY_MS = 1.3
const ft260Logs = () =>
  recording('ft260-status-sequences.txt')
    .split(/^# commit.*\n/m)
    .slice(1)

test.each([
  ['a long read after a pause', 0, 5600],
  ['a read from an absent address after a pause', 1, 5600],
  ['a read with no pause', 2, 0],
])('the FT260 twin gives the recorded statuses and reports for %s', (_, index, idleMs) => {
  const { twin, clock, demo } = bare('ft260', [new MemoryTarget(0x50), new MemoryTarget(0x51)])
  clock.advance(idleMs)
  const lines = ft260Logs()[index].trim().split('\n')
  let aheadMs = 0
  const replayed = lines.map((line) => {
    const [pauseMs, kind] = line.trim().split(' ')
    const field = (name, radix = 16) => parseInt(new RegExp(`${name}=(\\w+)`).exec(line)[1], radix)
    clock.advance(Math.max(0, Number(pauseMs) - aheadMs))
    aheadMs = kind === '>' ? FT260_LATENCY_MS : 0
    clock.advance(aheadMs)
    if (kind === '>') {
      const header = [field('id'), field('address'), field('flag'), field('length', 10)]
      twin.output(Buffer.concat([Buffer.from(header)], 64))
    } else if (kind === '<') {
      const [id, count] = twin.outbox.shift() ?? []
      return line.replace(/id=.*/, `id=${id?.toString(16)} count=${count}`)
    } else if (kind !== 'reset') {
      const [, status, khz] = twin.getFeature(0xc0)
      return line.replace(/status=.*/, `status=${status.toString(16)} khz=${khz}`)
    }
    return line
  })
  expect([replayed, twin.outbox, demo.violations]).toEqual([lines, [], []])
})
