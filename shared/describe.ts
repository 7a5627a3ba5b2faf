// A project in words, for charts, results and reports.
import type { Project } from './project'
import { PAIR_CABLE_NAMES, settingLabel } from './serdes/setup'
import { COAX_NAMES } from './sloc/setup'

export function describeCable({ kit, serdes, sloc }: Project): string {
  const { cable, cableFile, lengthM } = kit === 'serdes' ? serdes : sloc
  const name = cable === 'file' ? cableFile?.name : { ...PAIR_CABLE_NAMES, ...COAX_NAMES }[cable]
  return `${lengthM} m of ${name}${kit === 'serdes' ? ` at ${serdes.pclkMhz} MHz` : ''}`
}

/** Every setting that reaches a chip. Equal texts mean equal settings. */
export function describeSettings({ kit, serdes, sloc }: Project): string {
  if (kit === 'serdes') return settingLabel(serdes)
  return [
    `${sloc.rateMbps} Mb/s by ${sloc.configSource}`,
    sloc.ioMode === 'passthrough' ? sloc.ioMode : `mode ${sloc.ioMode.toUpperCase()}`,
    `${sloc.ethernetInterface.toUpperCase()} with ${sloc.rmiiClock} clock`,
    `${sloc.control} control`,
    `PHY address bits ${sloc.phyAddressHigh}`,
    `CVBS gain ${sloc.cvbsGain}`,
  ].join(', ')
}
