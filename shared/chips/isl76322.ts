// Facts from the ISL76322 datasheet, FN7611 rev 3. It has no register listing, so addresses come
// only from a map in the board profile.
import { equalizerMask } from './isl76322-map'
import type { RegisterMap, UserField, UserRegister } from './isl76322-map'
import type { ChecklistItem, Rail, SupplyLimits } from './limits'
import { bitsName, bitsOutside, runsOf, symbolOf } from './registers'
import type { Field, Register } from './registers'

export const TXCN_FIELDS: Field[] = [
  {
    name: 'Amplitude',
    lsb: 0,
    width: 4,
    access: 'read-write',
    description:
      "Output swing. That it is the low nibble is inferred from the datasheet's four points.",
  },
  {
    name: 'Pre-emphasis',
    lsb: 4,
    width: 4,
    access: 'read-write',
    description: 'Raises transition bits against the others.',
  },
]

export function equalizerField(lsb: number): Field {
  const description = 'One of 16 receiver settings. The datasheet gives no curves.'
  return { name: 'Equalizer', lsb, width: 4, access: 'read-write', description }
}

/** What stands for a register's address in an export. */
export function macroFor(name: string): string {
  return `ISL76322_REG_${symbolOf(name)}`
}

function withEveryCode({ values, ...field }: UserField): Field {
  const codes = Array.from({ length: 1 << field.width }, (_, code) => code)
  const named = values && codes.map((code) => [code, values[code] ?? String(code)])
  return { ...field, description: '', values: named && Object.fromEntries(named) }
}

/** Bits with no name get fields too, so that a write keeps them as they are. */
function userRegister({ fields, ...register }: UserRegister): Register {
  const unnamed = runsOf(bitsOutside(fields)).map((bits): Field => {
    return { ...bits, name: bitsName(bits), access: 'read-write', description: 'Not named.' }
  })
  const all = [...fields.map(withEveryCode), ...unnamed]
  return { ...register, fields: all.sort((a, b) => a.lsb - b.lsb) }
}

function bitsBesideEq({ lsb, otherBits }: NonNullable<RegisterMap['eq']>): number {
  return otherBits & ~equalizerMask(lsb)
}

function eqRegister(eq: NonNullable<RegisterMap['eq']>, neighbours: UserField[] = []): Register {
  const description = "Written with the equalizer, as the map's other bits say."
  const fields = neighbours.map((field): Field => {
    return { ...withEveryCode(field), access: 'read-only', description }
  })
  return {
    address: eq.address,
    name: 'EQ',
    reservedBits: bitsBesideEq(eq),
    fields: [equalizerField(eq.lsb), ...fields],
  }
}

function counterRegister(address: number): Register {
  const name = 'Error Count'
  const description = 'Line-code errors since the last read. It stops at 255.'
  const fields: Field[] = [{ name, lsb: 0, width: 8, access: 'read-only', description }]
  return { address, name, fields, clearsOnRead: true }
}

/** The byte that holds an equalizer code. With no map, the code is taken to be bits 3:0. */
export function eqByte(map: RegisterMap | undefined, eq: number): number {
  return map?.eq ? bitsBesideEq(map.eq) | (eq << map.eq.lsb) : eq
}

export function isl76322Registers(map: RegisterMap | undefined): Register[] {
  const { txcn, eq, errorCounter, registers: named = [] } = map ?? {}
  const besideEq = named.find(({ address }) => address === eq?.address)
  const registers = named.filter((register) => register !== besideEq).map(userRegister)
  if (txcn) registers.push({ address: txcn.address, name: 'TXCN', fields: TXCN_FIELDS })
  if (eq) registers.push(eqRegister(eq, besideEq?.fields))
  if (errorCounter) registers.push(counterRegister(errorCounter.address))
  return registers.sort((a, b) => a.address - b.address)
}

export const ISL76322_LIMITS = {
  i2cAddresses: [0x3c, 0x3d, 0x3e, 0x3f],
  maxI2cKhz: 400,
  supplies: {
    '3V3': { minV: 3.0, nominalV: 3.3, maxV: 3.6, absoluteMaxV: 4.6 },
    '1V8': { minV: 1.7, nominalV: 1.8, maxV: 1.9, absoluteMaxV: 2.5 },
  } satisfies Record<Rail, SupplyLimits>,
  /** At a pixel clock of 45 MHz. */
  currentMa: {
    serializer: { '1V8': { typical: 62, max: 80 }, '3V3': { typical: 40, max: 52 } },
    deserializer: { '1V8': { typical: 66, max: 76 }, '3V3': { typical: 50, max: 63 } },
  },
  /** Typical, with RSTB low. */
  standbyMa: { '1V8': 10, '3V3': 0.5 },
  maxPowerMw: 327,
  thetaJaCPerW: 32,
  ambientC: { min: -40, max: 105 },
  maxJunctionC: 125,
  pclkMhz: { min: 6, max: 50 },
  pclkDutyPercent: { min: 40, max: 60 },
  /** Of a period, either way, with the clock randomizer on. */
  spreadShare: 0.2,
  sideChannelLines: 2,
  lineBitsPerPixel: 20,
  refClkDelayMs: 10,
  refClkLockUs: 100,
  refClkOffsetPpm: { guaranteed: 1500, typical: 5000 },
  inputSetupNs: 3.5,
  inputHoldNs: 1.0,
  outputSkewNs: { min: -1.0, max: 5.5 },
  serializerLatencyPclk: { min: 4, typical: 7, max: 10 },
  deserializerLatencyPclk: { min: 4, typical: 9, max: 14 },
  vodMvpp: [
    { txcn: 0x00, transition: 800, other: 800 },
    { txcn: 0x0f, transition: 900, other: 900 },
    { txcn: 0xf0, transition: 1100, other: 430 },
    { txcn: 0xff, transition: 1300, other: 600 },
  ],
  /** The spread of the swing at TXCN 0x00. */
  vodSpreadMvpp: { min: 650, max: 900 },
  riseTimePs: 150,
  randomJitterPsRms: 6,
  deterministicJitterPsPp: 25,
  sensitivityMvpp: 75,
  jitterToleranceUi: 0.5,
  couplingNf: 27,
  targetBer: 1e-10,
} as const

export const ISL76322_CHECKLIST: ChecklistItem[] = [
  {
    title: 'VIDEO_TX is strapped',
    detail: 'Pin 19: high on the serializer, low on the deserializer.',
  },
  {
    title: 'VHSYNCPOL matches the syncs',
    detail: 'Pin 18, on both chips: high if HSYNC and VSYNC are active low, and low if not.',
  },
  { title: 'MASTER is low', detail: 'Pin 27, on each chip that the bridge talks to.' },
  {
    title: 'The syncs and DATAEN are driven',
    detail: 'Pins 15 to 17. The 16 colour bits have the same order at both ends.',
  },
  { title: 'TEST_EN is grounded', detail: 'Pin 11, on both chips.' },
  { title: 'REF_RES has 3.16 kΩ to ground', detail: 'Pin 28, ±1 %. It sets the analog bias.' },
  {
    title: 'SERIO is coupled with 27 nF',
    detail: 'Matched capacitors on both boards, into a 100 Ω pair.',
  },
  { title: 'The two I²C addresses differ', detail: 'I2CA[1:0]. The side channel needs that.' },
  {
    title: 'REF_CLK matches the pixel clock',
    detail: 'Within 1500 ppm, 6 to 50 MHz, and off until power is stable.',
  },
  { title: "The pixel clock's duty is 40 to 60 %", detail: 'Pin 20 of the serializer.' },
  {
    title: 'Each supply is bypassed',
    detail: 'A ferrite, and 1 nF to 5 µF of low ESR. The exposed pad is best soldered to ground.',
  },
]
