import type { KitKind } from '../chips'
import { KITS } from '../kits'
import { formatBer, hex, plural } from '../base/numbers'
import type { InputName } from './names'
import type { InputValues } from './schema'

type Value = InputValues[string]

function cableWords(value: Value, kit: KitKind): string {
  const [cable] = String(value).split(' ')
  if (cable === 'file') return 'another cable file'
  return cable === 'custom' ? 'another custom cable' : (KITS[kit].cableNames[cable] ?? cable)
}

const WORDS: Record<InputName, (value: Value, kit: KitKind) => string> = {
  board: (value) => (value === 'none' ? 'no real board' : 'another board or wiring'),
  ownSteps: (value) => (value === 'none' ? 'no steps of your own' : 'other steps of your own'),
  model: () => 'an earlier model',
  cable: cableWords,
  lengthM: (value) => `${value} m`,
  maxLengthM: (value) => (value === 'none' ? 'one length' : `lengths up to ${value} m`),
  fittedChip: (value) => (value === 'none' ? 'the assumed chip' : 'another fit of the chip'),
  demoSilicon: (value) => `demo chip ${value}`,
  targetBer: (value) => `a target of ${formatBer(Number(value))}`,
  connectors: (value) => plural(Number(value), 'connector'),
  temperatureC: (value) => `${value} °C`,
  noiseMvRms: (value) => `${value} mV of noise`,
  pclkMhz: (value) => `a pixel clock of ${value} MHz`,
  refClkOffsetPpm: (value) => `REF_CLK ${value} ppm off`,
  txcn: (value) => `TXCN ${hex(Number(value))}`,
  eq: (value) => `EQ ${value}`,
  splices: (value) => plural(Number(value), 'splice'),
  ingressDb: (value) => `${value} dB of interference`,
  stream: (value) => (value === 'none' ? 'a typed stream' : 'another captured stream'),
  cameraMbps: (value) => `a stream of ${value} Mb/s`,
  framesPerSecond: (value) => `${value} frames/s`,
  keyFrameKb: (value) => `${value} kB key frames`,
  keyFrameInterval: (value) => `a key frame every ${value} frames`,
  bufferKb: (value) => `a buffer of ${value} kB`,
  rateMbps: (value) => `${value} Mb/s`,
  configSource: (value) => `set-up by ${value}`,
  ioMode: (value) => (value === 'passthrough' ? value : `mode ${String(value).toUpperCase()}`),
  ethernetInterface: (value) => String(value).toUpperCase(),
  rmiiClock: (value) => `${value} RMII clock`,
  control: (value) => `${value} control`,
  phyAddressHigh: (value) => `PHY address bits ${value}`,
  cvbsGain: (value) => `CVBS gain ${value}`,
  videoStandard: (value) => String(value).toUpperCase(),
  scopeReadings: () => 'other scope readings',
  scopeReadingsOn: () => 'readings of another cable',
}

/** Such as "15 m, TXCN 0x48". */
export function describeInputs(kit: KitKind, names: InputName[], values: InputValues): string {
  return names.map((name) => WORDS[name](values[name] ?? 'none', kit)).join(', ')
}
