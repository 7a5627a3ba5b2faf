import { pixelClockMhz, planLink, VIDEO_MODES } from '@shared/serdes/planner'
import { expect, test } from 'vitest'

const AT_50_MHZ = {
  width: 900,
  horizontalBlanking: 100,
  height: 980,
  verticalBlanking: 20,
  framesPerSecond: 50,
}
const DESIGN = {
  refClkOffsetPpm: 100,
  displaySetupNs: 4,
  displayHoldNs: 4,
  ambientC: 105,
  lengthM: 0,
  frontPorch: 2,
  colour: 'rgb565',
  syncPolarity: 'low',
  controls: 'all',
  master: 'neither',
  dutyPercent: 40,
  serializerAddress: 0x3c,
  deserializerAddress: 0x3d,
}
const plan = (change = {}) =>
  Object.fromEntries(
    planLink({ ...AT_50_MHZ, ...DESIGN, ...change }).map((row) => [row.label, row]),
  )

test('standard modes have their published pixel clocks', () => {
  expect(pixelClockMhz(VIDEO_MODES['640 × 480, 60 Hz'])).toBe(25.175)
  expect(pixelClockMhz(VIDEO_MODES['800 × 600, 60 Hz'])).toBe(40)
  expect(pixelClockMhz(VIDEO_MODES['720 × 576, 50 Hz'])).toBe(27)
})

test("at 50 MHz the figures are the datasheet's", () => {
  const rows = plan()
  expect(rows['Line rate'].value).toBe('1000.0 Mb/s')
  expect(rows['Setup at the display'].value).toBe('4.5 ns')
  expect(rows['Hold at the display'].value).toBe('9.0 ns')
  // 20 % of 20 ns is 4 ns. 10 mA at 1.8 V and 0.5 mA at 3.3 V are 19.65 mW.
  expect(plan({ hasSpread: true })['Setup at the display'].value).toBe('0.5 ns')
  expect(rows['Stand-by, each chip'].value).toBe('20 mW')
  expect(rows['Sync polarity'].note).toContain('VHSYNCPOL high')
  expect(rows.Latency.value).toBe('0.16 to 0.48 µs')
  // 76 mA at 1.9 V and 63 mA at 3.6 V, through 32 °C/W.
  expect(rows['Power and junction, deserializer'].value).toBe('371 mW, 116.9 °C')
  expect(rows['Power and junction, deserializer'].note).toContain('284 mW is typical')
})

test.each([
  ['Pixel clock', { framesPerSecond: 51 }, 'error'],
  ['Pixel clock', { framesPerSecond: 5 }, 'error'],
  ['Vertical blanking', { verticalBlanking: 1 }, 'error'],
  ['Horizontal blanking', { horizontalBlanking: 0 }, 'error'],
  ['Vertical front porch', { frontPorch: 1 }, 'warning'],
  ['Vertical front porch', { frontPorch: 20 }, 'error'],
  ['Colour and pins', { colour: 'rgb666' }, 'error'],
  ['Sync polarity', { syncPolarity: 'mixed' }, 'error'],
  ['Control signals', { controls: 'enable' }, 'error'],
  ['MASTER', { master: 'near' }, 'error'],
  ['PCLK duty', { dutyPercent: 39.9 }, 'error'],
  ['PCLK duty', { dutyPercent: 60.1 }, 'error'],
  ['Setup at the display', { hasSpread: true }, 'error'],
  ['REF_CLK offset', { refClkOffsetPpm: -1501 }, 'warning'],
  ['REF_CLK offset', { refClkOffsetPpm: 5001 }, 'error'],
  ['Setup at the display', { displaySetupNs: 5 }, 'error'],
  ['I²C addresses', { deserializerAddress: 0x3c }, 'error'],
])('%s is flagged for %j', (label, change, severity) => {
  expect(plan()[label].severity).toBe('ok')
  expect(plan(change)[label].severity).toBe(severity)
})

test('a power over the 327 mW rating is never green, and too hot an ambient is an error', () => {
  const label = 'Power and junction, serializer'
  expect([plan()[label].severity, plan({ ambientC: 110 })[label].severity]).toEqual([
    'warning',
    'error',
  ])
})

test("VESA's 800 × 600 has a front porch of one line, too short for the side channel", () => {
  expect(plan(VIDEO_MODES['800 × 600, 60 Hz'])['Vertical front porch'].severity).toBe('warning')
})
