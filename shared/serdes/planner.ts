// The datasheet's arithmetic for a SERDES design. No model is involved.
import { ISL76322_LIMITS as LIMITS } from '../chips/isl76322'
import type { Severity } from '../findings'
import { formatI2cAddress } from '../numbers'
import { lineRateBps } from './setup'

export interface VideoTiming {
  width: number
  height: number
  horizontalBlanking: number
  verticalBlanking: number
  framesPerSecond: number
}

function timing(
  width: number,
  height: number,
  horizontalBlanking: number,
  verticalBlanking: number,
  framesPerSecond: number,
): VideoTiming {
  return { width, height, horizontalBlanking, verticalBlanking, framesPerSecond }
}

/** VESA and CTA timings, and the usual ones for small panels. */
export const VIDEO_MODES: Record<string, VideoTiming> = {
  '320 × 240, 60 Hz': timing(320, 240, 88, 22, 60),
  '480 × 272, 60 Hz': timing(480, 272, 45, 14, 60),
  '640 × 480, 60 Hz': timing(640, 480, 160, 45, 59.94),
  '720 × 576, 50 Hz': timing(720, 576, 144, 49, 50),
  '800 × 480, 60 Hz': timing(800, 480, 256, 45, 60),
  '800 × 600, 60 Hz': timing(800, 600, 256, 28, 60.317),
  '1280 × 720, 30 Hz': timing(1280, 720, 370, 30, 30),
  '1024 × 600, 60 Hz': timing(1024, 600, 288, 24, 60),
}

export function pixelClockMhz(video: VideoTiming): number {
  const pixels = (video.width + video.horizontalBlanking) * (video.height + video.verticalBlanking)
  return Math.round((pixels * video.framesPerSecond) / 1e3) / 1e3
}

export interface PlanInputs extends VideoTiming {
  refClkOffsetPpm: number
  displaySetupNs: number
  displayHoldNs: number
  ambientC: number
  lengthM: number
  serializerAddress: number
  deserializerAddress: number
}

export interface PlanRow {
  label: string
  value: string
  severity: Severity
  note: string
}

const SIDE_CHANNEL_LINES = 2
/** The Cat6A limit for delay. */
const CABLE_NS_PER_M = 5.38

const judge = (isOk: boolean, otherwise: Severity = 'error'): Severity => (isOk ? 'ok' : otherwise)

function clockRows(inputs: PlanInputs, pclkMhz: number): PlanRow[] {
  const ppm = Math.abs(inputs.refClkOffsetPpm)
  const { guaranteed, typical } = LIMITS.refClkOffsetPpm
  return [
    {
      label: 'Pixel clock',
      value: `${pclkMhz} MHz`,
      severity: judge(pclkMhz >= LIMITS.pclkMhz.min && pclkMhz <= LIMITS.pclkMhz.max),
      note: 'The chip takes 6 to 50 MHz.',
    },
    {
      label: 'Line rate',
      value: `${(lineRateBps(pclkMhz) / 1e6).toFixed(1)} Mb/s`,
      severity: 'info',
      note: '20 line bits for each pixel.',
    },
    {
      label: 'Vertical blanking',
      value: `${inputs.verticalBlanking} lines`,
      severity: judge(inputs.verticalBlanking >= SIDE_CHANNEL_LINES),
      note: 'The side channel uses the first two.',
    },
    {
      label: 'REF_CLK offset',
      value: `${ppm} ppm`,
      severity: judge(ppm <= guaranteed, ppm <= typical ? 'warning' : 'error'),
      note: `${guaranteed} ppm is guaranteed, and ${typical} typical.`,
    },
  ]
}

function timingRows(inputs: PlanInputs, pclkMhz: number): PlanRow[] {
  const periodNs = 1000 / pclkMhz
  const setupNs = periodNs / 2 - LIMITS.outputSkewNs.max
  const holdNs = periodNs / 2 + LIMITS.outputSkewNs.min
  const latencyUs = (which: 'min' | 'max'): string => {
    const pclks = LIMITS.serializerLatencyPclk[which] + LIMITS.deserializerLatencyPclk[which]
    return ((pclks * periodNs + inputs.lengthM * CABLE_NS_PER_M) / 1000).toFixed(2)
  }
  const sourceWindowNs = periodNs - LIMITS.inputSetupNs - LIMITS.inputHoldNs
  return [
    {
      label: 'Time for the source to change',
      value: `${sourceWindowNs.toFixed(1)} ns`,
      severity: judge(sourceWindowNs > 0),
      note: 'The serializer needs 3.5 ns of setup and 1 ns of hold.',
    },
    {
      label: 'Setup at the display',
      value: `${setupNs.toFixed(1)} ns`,
      severity: judge(setupNs >= inputs.displaySetupNs),
      note: 'Half a period, less 5.5 ns of skew.',
    },
    {
      label: 'Hold at the display',
      value: `${holdNs.toFixed(1)} ns`,
      severity: judge(holdNs >= inputs.displayHoldNs),
      note: 'Half a period, less 1 ns of skew.',
    },
    {
      label: 'Latency',
      value: `${latencyUs('min')} to ${latencyUs('max')} µs`,
      severity: 'info',
      note: `8 to 24 pixel clocks, and ${CABLE_NS_PER_M} ns a metre assumed for the cable.`,
    },
  ]
}

function addressRow({ serializerAddress, deserializerAddress }: PlanInputs): PlanRow {
  const addresses = [serializerAddress, deserializerAddress]
  return {
    label: 'I²C addresses',
    value: addresses.map(formatI2cAddress).join(', '),
    severity: judge(serializerAddress !== deserializerAddress),
    note: 'The side channel needs them to differ. Many OLED displays also sit at 0x3C or 0x3D.',
  }
}

function heatRow(role: 'serializer' | 'deserializer', ambientC: number): PlanRow {
  const { currentMa, supplies } = LIMITS
  const powerMw =
    currentMa[role]['1V8'].max * supplies['1V8'].maxV +
    currentMa[role]['3V3'].max * supplies['3V3'].maxV
  const typicalMw =
    currentMa[role]['1V8'].typical * supplies['1V8'].nominalV +
    currentMa[role]['3V3'].typical * supplies['3V3'].nominalV
  const junctionC = ambientC + (powerMw / 1000) * LIMITS.thetaJaCPerW
  const isInRange = ambientC >= LIMITS.ambientC.min && ambientC <= LIMITS.ambientC.max
  const isCoolEnough = isInRange && junctionC <= LIMITS.maxJunctionC
  return {
    label: `Power and junction, ${role}`,
    value: `${Math.round(powerMw)} mW, ${junctionC.toFixed(1)} °C`,
    severity: isCoolEnough ? judge(powerMw <= LIMITS.maxPowerMw, 'warning') : 'error',
    note: `At the highest supplies and currents; ${Math.round(typicalMw)} mW is typical. The ratings are ${LIMITS.maxPowerMw} mW and ${LIMITS.maxJunctionC} °C.`,
  }
}

export function planLink(inputs: PlanInputs): PlanRow[] {
  const pclkMhz = pixelClockMhz(inputs)
  return [
    ...clockRows(inputs, pclkMhz),
    ...timingRows(inputs, pclkMhz),
    addressRow(inputs),
    heatRow('serializer', inputs.ambientC),
    heatRow('deserializer', inputs.ambientC),
  ]
}
