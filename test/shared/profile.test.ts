import { checkEthernet } from '@shared/sloc/ethernet'
import { slocSetupSchema } from '@shared/sloc/setup'
import { expect, test } from 'vitest'
import { profileWith, USER_MAP } from '../support/rig'

test.each([
  [
    'an 8-bit address',
    'sloc',
    (board) => (board.chips[0].address = 0x3c),
    /use the 7-bit form, 0x1E/,
  ],
  ['an address clash', 'serdes', (board) => (board.chips[1].address = 0x3c), /share an address/],
  ['a pin used twice', 'sloc', (board) => (board.signals.RESET_N = { pin: 2 }), /share pin 2/],
  [
    'a pin that the bridge lacks',
    'sloc',
    (board) => (board.signals.RESET_N = { pin: 9 }),
    /no usable pin 9/,
  ],
  [
    'a rail on a pin with no ADC',
    'sloc',
    (board) => (board.railSense['3V3'] = { pin: 7 }),
    /cannot measure/,
  ],
  [
    '1.8 V that cannot be switched off first',
    'serdes',
    (board) => (board.signals.EN_1V8 = 'fixed'),
    /must stay above/,
  ],
  ['a bus that is too fast', 'serdes', (board) => (board.bridge.speedKhz = 1000), /10 to 400 kHz/],
])('a profile with %s is refused', (_, kit, change, message) => {
  expect(() => profileWith(kit, 'cp2112', (profile) => change(profile.boards[0]))).toThrow(message)
})

test('a map cannot put two registers at one address', () => {
  const clash = { ...USER_MAP, txcn: { address: USER_MAP.eq.address } }
  expect(() => profileWith('serdes', 'cp2112', (profile) => (profile.registerMap = clash))).toThrow(
    /own address/,
  )
})

test.each([
  [{}, []],
  [
    { ioMode: 'passthrough', configSource: 'straps' },
    ['error passthrough-by-straps', 'warning passthrough'],
  ],
  [{ ioMode: 'b' }, ['warning mode-b-automatic']],
  [{ rmiiClock: 'internal' }, ['warning clock-needs-rmii']],
  [{ ethernetInterface: 'rmii', rmiiClock: 'internal' }, ['warning rmii-clock-conflict']],
])('the Ethernet set-up %j is explained', (setup, expected) => {
  expect(
    checkEthernet(slocSetupSchema.parse(setup)).map(({ severity, code }) => `${severity} ${code}`),
  ).toEqual(expected)
})
