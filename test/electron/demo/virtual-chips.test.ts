// The virtual chips, driven at their pins with no driver in between.
import { describe, expect, test } from 'vitest'
import { VirtualClock } from '../../../electron/demo/virtual-clock'
import { hardware } from '../../support/rig'

function bare(kit) {
  const parts = hardware({ kit })
  const { bus } = parts.board
  /** Steps such as 'EN_3V3=1', and waits in ms. */
  const drive = (...steps) => {
    for (const step of steps) {
      if (typeof step === 'number') parts.clock.advance(step)
      else parts.board.setSignal(step.split('=')[0], Number(step.split('=')[1]))
    }
  }
  const write = (...bytes) => {
    const outcome = bus.start(0x1c, false)
    bus.write(bytes)
    bus.stop()
    return outcome
  }
  const read = (address, device = 0x1c) => {
    bus.start(device, false)
    bus.write([address])
    bus.start(device, true)
    const [value] = bus.read(1)
    bus.stop()
    return value
  }
  return { ...parts, drive, write, read }
}

describe('TW3801', () => {
  const POWER_UP = ['RESET_N=0', 'EN_3V3=1', 'EN_1V8=1', 2, 'RESET_N=1']

  test('does not acknowledge while unpowered or in reset', () => {
    const { drive, write } = bare('sloc')
    expect(write(0x19, 1)).toBe('nack')
    drive(...POWER_UP.slice(0, -1))
    expect(write(0x19, 1)).toBe('nack')
    drive('RESET_N=1')
    expect(write(0x19, 1)).toBe('ack')
  })

  test('latches its straps at reset only', () => {
    const { drive, read } = bare('sloc')
    drive('MODE_S1=1', ...POWER_UP, 'MODE_S1=0', 1000)
    expect(read(0x14, 0x1d)).toBe(0x0c)
    drive('RESET_N=0', 'RESET_N=1', 1000)
    expect(read(0x14, 0x1d)).toBe(0x13)
  })

  test('resets itself on a short write', () => {
    const { drive, write, read, demo } = bare('sloc')
    drive(...POWER_UP)
    write(0x19, 0x33)
    write(0x19)
    expect(read(0x19)).toBe(0)
    expect(demo.violations).toEqual([expect.stringContaining('reset itself')])
  })

  test('a soft reset clears itself and keeps the settings', () => {
    const { drive, write, read } = bare('sloc')
    drive(...POWER_UP)
    write(0x19, 0x33)
    write(0x00, 0x01)
    expect(read(0x00)).toBe(0x81)
    drive(5)
    expect([read(0x00), read(0x19)]).toEqual([0x80, 0x33])
  })

  test.each([
    [[0x26, 0x00], /reserved bits/],
    [[0x19, 0x80], /reserved bits/],
    [[0x0a, 0x12], /reserved rate/],
    [[0x01, 0x61], /reserved rate/],
    [[0x44, 0x00], /not writable/],
  ])('records the write %j', (bytes, message) => {
    const { drive, write, demo } = bare('sloc')
    drive(...POWER_UP)
    write(...bytes)
    expect(demo.violations).toEqual([expect.stringMatching(message)])
  })

  test('records a reset that ends before the crystal is stable', () => {
    const { drive, demo } = bare('sloc')
    drive('RESET_N=0', 'EN_3V3=1', 'EN_1V8=1', 0.5, 'RESET_N=1')
    expect(demo.violations).toEqual([expect.stringContaining('crystal')])
  })

  test('its counter reads all ones until the window ends, and only a 0 clears it', () => {
    const { drive, write, read } = bare('sloc')
    const counter = () => [0x43, 0x40, 0x41, 0x42].map((address) => read(address))
    drive(...POWER_UP, 1000)
    write(0x27, 1)
    // 65536 segments of 188 bytes take 24.6 s at 4 Mb/s.
    drive(24_500)
    expect(counter()).toEqual([0, 0xff, 0xff, 0xff])
    drive(200)
    write(0x27, 1)
    expect(counter()).toEqual([1, 0, 0, 0])
    write(0x27, 0)
    expect(counter()).toEqual([0, 0xff, 0xff, 0xff])
  })
})

describe('ISL76322', () => {
  test('records 1.8 V above 3.3 V, on the way up and on the way down', () => {
    const { drive, demo } = bare('serdes')
    drive('EN_1V8=1', 'EN_3V3=1', 'EN_3V3=0')
    expect(demo.violations).toEqual(
      new Array(4).fill(expect.stringContaining('1.8 V rail was above')),
    )
  })

  test('will not lock after an early REF_CLK until it is reset', () => {
    const { drive, board, demo } = bare('serdes')
    drive('RESET_N=1', 'EN_3V3=1', 'EN_1V8=1', 9, 'REF_CLK_EN=1', 1000)
    expect(board.readStatus()).toBe(0)
    expect(demo.violations).toEqual([expect.stringContaining('REF_CLK')])
    drive('RESET_N=0', 'RESET_N=1', 1)
    expect(board.readStatus()).toBe(1)
  })

  test('locks when REF_CLK comes 10 ms after power, and needs a reset if it is disturbed', () => {
    const { drive, board, demo } = bare('serdes')
    drive('RESET_N=1', 'EN_3V3=1', 'EN_1V8=1', 10, 'REF_CLK_EN=1', 1)
    expect([board.readStatus(), demo.violations]).toEqual([1, []])
    drive('REF_CLK_EN=0', 'REF_CLK_EN=1', 100)
    expect(board.readStatus()).toBe(0)
  })
})

test('the virtual clock wakes sleepers in order, and forgets one that is cancelled', async () => {
  const clock = new VirtualClock()
  const abort = new AbortController()
  const woken = []
  const sleep = (ms, signal) =>
    clock.sleep(ms, signal).then(
      () => woken.push(clock.nowMs()),
      () => woken.push('cancelled'),
    )
  const sleepers = [sleep(3_600_000), sleep(5), sleep(9e9, abort.signal)]
  abort.abort()
  await Promise.all(sleepers)
  expect([woken, clock.nowMs()]).toEqual([['cancelled', 5, 3_600_000], 3_600_000])
})
