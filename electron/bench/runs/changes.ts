import { describeCable, describeSettings } from '@shared/describe'
import { KITS } from '@shared/kits'
import type { Project } from '@shared/project'

/** Inputs to the planning tools, which change nothing on the bench. */
const PLANNING_ONLY = [
  'cameraMbps',
  'framesPerSecond',
  'keyFrameKb',
  'keyFrameInterval',
  'bufferKb',
  'videoStandard',
  'scopeReadings',
]
const CABLE_FIELDS = ['cable', 'cableFile', 'customLoss', 'lengthM', 'pclkMhz']

const LABELS: Record<string, string> = {
  splices: 'Splices',
  ingressDb: 'Ingress, dB:',
  connectors: 'Connectors',
  temperatureC: 'Temperature, °C:',
  noiseMvRms: 'Noise, mV:',
  refClkOffsetPpm: 'REF_CLK, ppm:',
  rateMbps: 'Mb/s:',
  cvbsGain: 'CVBS gain',
}

/** A short label for the monitor's chart, if the set-up changed. */
export function describeChange(
  before: Project,
  after: Project,
): { label: string; affectsLink: boolean } | undefined {
  const [old, now] = [before[after.kit], after[after.kit]] as Record<string, unknown>[]
  const changed = Object.keys(now).filter((field) => {
    return (
      !PLANNING_ONLY.includes(field) && JSON.stringify(old[field]) !== JSON.stringify(now[field])
    )
  })
  const [field] = changed
  if (!field) return undefined
  const affectsLink = changed.some((name) => name !== 'cvbsGain')
  if (CABLE_FIELDS.includes(field)) return { label: describeCable(after), affectsLink }
  if (LABELS[field]) return { label: `${LABELS[field]} ${now[field]}`, affectsLink }
  return {
    label: !KITS[after.kit].hasPhy ? describeSettings(after) : 'Ethernet set-up',
    affectsLink,
  }
}
