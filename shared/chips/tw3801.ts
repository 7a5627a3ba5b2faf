// Facts from the TW3801 datasheet, FN8283 rev 1. docs/datasheets.md lists how its
// contradictions are read.
import type { ChecklistItem, Rail, SupplyLimits } from './limits'
import { getField, type Field, type FieldAccess, type Register } from './registers'

export const TW3801_REG = {
  resetAndId: 0x00,
  config: 0x01,
  txRate: 0x0a,
  rxRate: 0x14,
  cvbsGain: 0x19,
  mdioCommand: 0x1e,
  mdioRegister: 0x1f,
  mdioOutLow: 0x20,
  mdioOutHigh: 0x21,
  mdioInLow: 0x22,
  mdioInHigh: 0x23,
  control: 0x26,
  segmentCount: 0x27,
  errorCountLow: 0x40,
  errorCountMiddle: 0x41,
  errorCountHigh: 0x42,
  errorCountUpdated: 0x43,
  status: 0x44,
} as const

export const TW3811_CVBS_GAIN_ADDRESS = 0x30

export const DOWNLINK_RATES_MBPS = [21, 25, 28, 36] as const
export type DownlinkMbps = (typeof DOWNLINK_RATES_MBPS)[number]

export const DOWNLINK_RATES: Record<DownlinkMbps, { code: number; modeS1: 0 | 1; modeS0: 0 | 1 }> =
  {
    21: { code: 0x0a, modeS1: 1, modeS0: 1 },
    25: { code: 0x0c, modeS1: 1, modeS0: 0 },
    28: { code: 0x11, modeS1: 0, modeS0: 1 },
    36: { code: 0x13, modeS1: 0, modeS0: 0 },
  }

export const DOWNLINK_MBPS_BY_CODE: Record<number, DownlinkMbps> = Object.fromEntries(
  DOWNLINK_RATES_MBPS.map((mbps) => [DOWNLINK_RATES[mbps].code, mbps]),
)

export const LOWER_RATE_WARNING =
  'The datasheet asks for 36 Mb/s: a lower rate risks buffer overflow and adds little reach.'

export const COMPLIANT_UPLINK_MBPS = 4
export const UPLINK_MBPS_BY_CODE: Record<number, number> = { 0x02: 3, 0x04: 4, 0x11: 9, 0x13: 11 }

function rateNames(mbpsByCode: Record<number, number>): Record<number, string> {
  return Object.fromEntries(
    Object.entries(mbpsByCode).map(([code, mbps]) => [code, `${mbps} Mb/s`]),
  )
}

function field(
  name: string,
  [msb, lsb]: [number, number],
  access: FieldAccess,
  description: string,
  values?: Record<number, string>,
): Field {
  return { name, lsb, width: msb - lsb + 1, access, description, values }
}

const OFF_ON = { 0: 'disabled', 1: 'enabled' }

export const TW3801_FIELD = {
  softReset: field(
    'Soft Reset',
    [0, 0],
    'self-clearing',
    'Restarts the chip and keeps the settings.',
  ),
  revision: field('Revision ID', [7, 5], 'read-only', 'Silicon revision.', { 4: 'C1' }),
  configSource: field(
    'Config Source',
    [0, 0],
    'read-write',
    'What sets the rate, the bus and MII or RMII.',
    { 0: 'pins', 1: 'registers' },
  ),
  operationalMode: field(
    'Operational Mode',
    [1, 1],
    'read-write',
    'Which end of the link this is.',
    { 0: 'transmitter', 1: 'receiver' },
  ),
  ioConfiguration: field(
    'I/O Configuration',
    [4, 3],
    'read-write',
    'Bus A faces a PHY, bus B a MAC. Passthrough is experimental.',
    { 0: 'mode A', 1: 'mode B', 2: 'passthrough' },
  ),
  interfaceSelection: field(
    'Interface Selection',
    [5, 5],
    'read-write',
    'The Ethernet interface.',
    { 0: 'RMII', 1: 'MII' },
  ),
  rmiiClockSource: field(
    'RMII Clock Source',
    [6, 6],
    'read-write',
    'The register table says 0 puts 50 MHz on TEST_IO; the RMII section says 1. This follows the table.',
    { 0: 'internal', 1: 'external' },
  ),
  txRate: field(
    'Tx Link Datarate',
    [4, 0],
    'read-write',
    'Downlink rate. Use 36 Mb/s: lower rates risk buffer overflow and add little reach.',
    rateNames(DOWNLINK_MBPS_BY_CODE),
  ),
  rxRate: field(
    'Rx Link Datarate',
    [4, 0],
    'read-only',
    'Uplink rate, valid while the link is up.',
    rateNames(UPLINK_MBPS_BY_CODE),
  ),
  cvbsGain: field(
    'CVBS Gain',
    [6, 0],
    'read-write',
    '0 is the least gain and 127 the most. The datasheet gives no dB scale.',
  ),
  mdioRead: field('MDIO Register Read', [0, 0], 'read-write', 'Set, then clear, to read the PHY.'),
  mdioWrite: field(
    'MDIO Register Write',
    [1, 1],
    'read-write',
    'Set, then clear, to write the PHY.',
  ),
  mdioPhyAddress: field(
    'MDIO PHY Address',
    [6, 4],
    'read-write',
    'Top three bits of the PHY address. Pins A1 and A0 give the low two.',
  ),
  mdioRegister: field(
    'MDIO Register Address',
    [4, 0],
    'read-write',
    'The PHY register to read or write.',
  ),
  controlOverwrite: field(
    'Control Overwrite',
    [0, 0],
    'read-write',
    'Automatic control starts the modem only when the PHY has a link.',
    { 0: 'automatic', 1: 'manual' },
  ),
  transmitterEnable: field(
    'SLOC Transmitter Enable',
    [3, 3],
    'read-write',
    'Used under manual control.',
    OFF_ON,
  ),
  receiverEnable: field(
    'SLOC Receiver Enable',
    [4, 4],
    'read-write',
    'Used under manual control.',
    OFF_ON,
  ),
  segmentCount: field(
    'Reed-Solomon Segments',
    [7, 0],
    'read-write',
    'Counts errors over 65536 times this many segments. 0 stops and clears the counter.',
  ),
  errorCountUpdated: field(
    'Error Count Updated',
    [0, 0],
    'read-only',
    'Cleared by writing 0 to 0x27.',
    { 0: 'not valid', 1: 'valid' },
  ),
  phyConnected: field(
    'Ethernet PHY Connected',
    [3, 3],
    'read-only',
    'What the PHY reports over MDIO.',
    { 0: 'no link', 1: 'link' },
  ),
  rxLocked: field('SLOC Rx Locked', [4, 4], 'read-only', "The far end's carrier.", {
    0: 'no carrier',
    1: 'locked',
  }),
  dataActive: field('SLOC Data Active', [5, 5], 'read-only', 'The data link.', {
    0: 'down',
    1: 'established',
  }),
} as const

const REG = TW3801_REG
const FIELD = TW3801_FIELD

/** Whether register 0x00 holds the revision that the datasheet describes. */
export function isKnownRevision(id: number): boolean {
  return getField(FIELD.revision, id) in FIELD.revision.values!
}

function wholeByte(name: string, access: FieldAccess, description: string): Field[] {
  return [field(name, [7, 0], access, description)]
}

function errorCountByte(address: number, bits: string): Register {
  const name = `Error Count ${bits}`
  const description = 'Reads 0xFF until Error Count Updated is set.'
  return { address, name, resetValue: 0xff, fields: wholeByte(name, 'read-only', description) }
}

export const TW3801_REGISTERS: Register[] = [
  {
    address: REG.resetAndId,
    name: 'Reset and Device ID',
    resetValue: 0x80,
    fields: [FIELD.softReset, FIELD.revision],
  },
  {
    address: REG.config,
    name: 'SLOC Configuration',
    resetValue: 0x60,
    fields: [
      FIELD.configSource,
      FIELD.operationalMode,
      FIELD.ioConfiguration,
      FIELD.interfaceSelection,
      FIELD.rmiiClockSource,
    ],
    note: 'Write a rate to 0x0A before setting Config Source: 0x0A resets to a reserved code.',
  },
  { address: REG.txRate, name: 'Transmit Link Datarate', resetValue: 0x00, fields: [FIELD.txRate] },
  { address: REG.rxRate, name: 'Receive Link Datarate', fields: [FIELD.rxRate] },
  { address: REG.cvbsGain, name: 'CVBS Channel Gain', resetValue: 0x00, fields: [FIELD.cvbsGain] },
  {
    address: REG.mdioCommand,
    name: 'MDIO 1',
    resetValue: 0x00,
    fields: [FIELD.mdioRead, FIELD.mdioWrite, FIELD.mdioPhyAddress],
  },
  {
    address: REG.mdioRegister,
    name: 'MDIO 2',
    isScratch: true,
    resetValue: 0x00,
    fields: [FIELD.mdioRegister],
  },
  {
    address: REG.mdioOutLow,
    name: 'MDIO Out LSB',
    isScratch: true,
    resetValue: 0x00,
    fields: wholeByte('MDIO Out LSB', 'read-write', 'Low byte of the word to write.'),
  },
  {
    address: REG.mdioOutHigh,
    name: 'MDIO Out MSB',
    isScratch: true,
    resetValue: 0x00,
    fields: wholeByte('MDIO Out MSB', 'read-write', 'High byte of the word to write.'),
  },
  {
    address: REG.mdioInLow,
    name: 'MDIO In LSB',
    fields: wholeByte('MDIO In LSB', 'read-only', 'Low byte of the word read.'),
  },
  {
    address: REG.mdioInHigh,
    name: 'MDIO In MSB',
    fields: wholeByte('MDIO In MSB', 'read-only', 'High byte of the word read.'),
  },
  {
    address: REG.control,
    name: 'SLOC Control',
    resetValue: 0x00,
    reservedBits: 0b110,
    fields: [FIELD.controlOverwrite, FIELD.transmitterEnable, FIELD.receiverEnable],
    note: 'Bits 2:1 reset to 00 but must be written as 11. Every write sets them.',
  },
  {
    address: REG.segmentCount,
    name: 'Segment Monitor Count',
    isScratch: true,
    resetValue: 0x00,
    fields: [FIELD.segmentCount],
  },
  errorCountByte(REG.errorCountLow, '7:0'),
  errorCountByte(REG.errorCountMiddle, '15:8'),
  errorCountByte(REG.errorCountHigh, '23:16'),
  {
    address: REG.errorCountUpdated,
    name: 'Error Count Updated',
    resetValue: 0x00,
    fields: [FIELD.errorCountUpdated],
  },
  {
    address: REG.status,
    name: 'Status Bits',
    fields: [FIELD.phyConnected, FIELD.rxLocked, FIELD.dataActive],
  },
]

/**
 * The far end has no datasheet. Known: it is the receiver, its gain is at 0x30, and it sends the
 * uplink. Everything else is assumed to match the TW3801.
 */
const TW3811_DIFFERENCES: Record<number, Partial<Register>> = {
  [REG.config]: { resetValue: 0x62 },
  [REG.cvbsGain]: { address: TW3811_CVBS_GAIN_ADDRESS },
  [REG.txRate]: {
    fields: [{ ...FIELD.txRate, description: 'Uplink rate.', values: FIELD.rxRate.values }],
  },
  [REG.rxRate]: {
    fields: [{ ...FIELD.rxRate, description: 'Downlink rate.', values: FIELD.txRate.values }],
  },
}

export const TW3811_REGISTERS: Register[] = TW3801_REGISTERS.map((register) => ({
  ...register,
  ...TW3811_DIFFERENCES[register.address],
})).sort((a, b) => a.address - b.address)

export const TW3801_LIMITS = {
  i2cAddresses: [0x1c, 0x1d, 0x1e, 0x1f],
  supplies: {
    '3V3': { minV: 3.0, nominalV: 3.3, maxV: 3.6, absoluteMaxV: 4.3 },
    '1V8': { minV: 1.6, nominalV: 1.8, maxV: 2.0, absoluteMaxV: 2.4 },
  } satisfies Record<Rail, SupplyLimits>,
  typicalCurrentMa: { '3V3': 142, '1V8': 160 },
  typicalPowerMw: 760,
  thetaJaCPerW: 41,
  ambientC: { min: -40, max: 85 },
  maxJunctionC: 125,
  crystalMhz: 25,
  crystalTolerancePpm: 50,
  oscillatorStartUs: 1000,
  resetCrystalCycles: 12,
  mdcMhz: 3.125,
  segmentsPerCount: 65536,
  maxErrorCount: 0xffffff,
  cvbsInputVpp: { typical: 1, max: 1.2 },
  videoBandwidthMhz: 5.4,
  videoSnrDb: 52.5,
  coaxOutputVpp: 0.5,
} as const

const { typicalPowerMw, thetaJaCPerW, ambientC, maxJunctionC, typicalCurrentMa, cvbsInputVpp } =
  TW3801_LIMITS
const JUNCTION_RISE_C = Math.round((typicalPowerMw * thetaJaCPerW) / 1000)

export const TW3801_CHECKLIST: ChecklistItem[] = [
  { title: 'MODE_S2 is grounded', detail: 'Pin 92. The straps latch when HWRST rises.' },
  {
    title: 'LED_1 and LED_2 are high or floating',
    detail: 'Pins 54 and 55 must be above 2.0 V during reset.',
  },
  {
    title: 'A 25 MHz crystal is fitted',
    detail: '±50 ppm, with 22 pF on each side and 1 MΩ across it.',
  },
  {
    title: 'COAX_OUT and LOAD_DRV are terminated',
    detail:
      '75 Ω 1 % each; COAX_OUT also needs 150 nH in series with it, and is AC-coupled to the coax.',
  },
  { title: 'VREF is 1.2 V', detail: 'Pin 80, for example from a 6.34 kΩ / 3.65 kΩ divider.' },
  {
    title: 'The supplies are filtered',
    detail: 'Each goes through a ferrite bead (MI0805K601R-10 or alike), with 0.1 µF at every pin.',
  },
  {
    title: 'The references are bypassed',
    detail: '0.1 µF on each of ADC_COM, ADC_REFN, ADC_REFP, COM_REF and VREF.',
  },
  {
    title: 'The TEST pins are open',
    detail: 'Pins 46, 47 and 50. TEST_IO, pin 50, may give the RMII clock.',
  },
  {
    title: `The video input is ${cvbsInputVpp.typical} Vpp, and ${cvbsInputVpp.max} Vpp at most`,
    detail: 'CVBS_IN, pin 77, is AC-coupled, with 75 Ω to end the source.',
  },
  {
    title: `The board can supply and shed ${typicalPowerMw} mW`,
    detail:
      `Typically ${typicalCurrentMa['3V3']} mA at 3.3 V and ${typicalCurrentMa['1V8']} mA at 1.8 V; no maximum is given. At ${thetaJaCPerW} °C/W, the junction is ` +
      `${ambientC.max + JUNCTION_RISE_C} °C in free air of ${ambientC.max} °C, the most allowed. Its own limit is ${maxJunctionC} °C.`,
  },
  {
    title: 'The LEDs light when their pins are low',
    detail: 'LED_0 shows the data link, LED_1 MII transmit data, and LED_2 MII receive data.',
  },
  {
    title: 'Both ends have a 100BASE-T device',
    detail: '10BASE-T is not supported, and the modem waits for the PHY link.',
  },
]
