// Facts from the ISL76322 datasheet, FN7611 rev 3.
import type { ChecklistItem, Rail, SupplyLimits } from './limits'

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
