// For a design with no microcontroller: what pins and resistors can set, and what they cannot.
import type { TextFile } from '@shared/api/files'
import { strapLevels } from '@shared/sloc/ethernet'
import { inMarkdown } from '../escape'
import { explain, headerLines, joinLines, type ExportJob } from './job'

type Row = [pin: string, number: string, connection: string, purpose: string]

const tie = (level: number): string => (level ? 'To 3.3 V' : 'To ground')

function tw3801Rows({ project: { sloc }, device }: ExportJob): Row[] {
  const { MODE_S0, MODE_S1, MODE_S3 } = strapLevels(sloc)
  const isMii = sloc.ethernetInterface === 'mii'
  return [
    ['MODE_S0', '88', tie(MODE_S0), `${sloc.rateMbps} Mb/s`],
    ['MODE_S1', '91', tie(MODE_S1), `${sloc.rateMbps} Mb/s`],
    ['MODE_S2', '92', tie(0), 'Required'],
    ['MODE_S3', '93', tie(MODE_S3), MODE_S3 ? 'Bus B, to a MAC' : 'Bus A, to a PHY'],
    [
      'LED_0',
      '53',
      isMii ? 'Open, or above 2.0 V' : '10 kΩ to ground',
      isMii ? 'MII' : 'RMII, with an external 50 MHz clock',
    ],
    ['LED_1, LED_2', '54, 55', 'Open, or above 2.0 V', 'Required during reset'],
    ['A0', '56', tie(device & 1), 'I²C and PHY address, bit 0'],
    ['A1', '57', tie(device & 2), 'I²C and PHY address, bit 1'],
    ['LOAD_DRV', '66', '75 Ω 1 % to ground', 'Driver reference'],
    ['COAX_OUT', '67', '75 Ω 1 % and 150 nH in series to ground', 'Termination'],
    ['VREF', '80', '6.34 kΩ to 3.3 V, 3.65 kΩ to ground', '1.2 V reference'],
  ]
}

function isl76322Rows({ chip, device }: ExportJob): Row[] {
  return [
    ['VIDEO_TX', '19', tie(chip === 'serializer' ? 1 : 0), chip],
    ['I2CA1', '25', tie(device & 2), 'I²C address, bit 1'],
    ['I2CA0', '26', tie(device & 1), 'I²C address, bit 0'],
    ['MASTER', '27', tie(0), 'I²C slave'],
    [
      'VHSYNCPOL',
      '18',
      'To 3.3 V for active-low syncs, else to ground',
      'Depends on the video source',
    ],
    ['TEST_EN', '11', tie(0), 'Required'],
    ['REF_RES', '28', '3.16 kΩ 1 % to ground', 'Analog bias'],
    ['SDA, SCL', '24, 23', 'To 3.3 V if unused', 'I²C'],
    ['SERIOP, SERION', '33, 32', '27 nF in series, matched', 'AC coupling'],
  ]
}

/** The settings in this project that differ from what the chip does with no register written. */
function lostSettings({ project: { sloc }, chip }: ExportJob): string[] {
  if (chip !== 'tw3801')
    return [
      `${chip === 'serializer' ? 'TXCN' : 'The equalizer'} stays at its default, which the datasheet does not give.`,
    ]
  const losses: [applies: boolean, text: string][] = [
    [sloc.cvbsGain !== 0, `The CVBS gain stays at its minimum, not ${sloc.cvbsGain}.`],
    [sloc.ioMode === 'passthrough', 'Passthrough cannot be strapped.'],
    [sloc.control === 'manual', 'Control stays automatic, so the modem waits for a PHY link.'],
    [sloc.phyAddressHigh !== 0, 'The PHY must be at the address that A1 and A0 give, 0 to 3.'],
    [sloc.rmiiClock === 'internal', 'The RMII clock must be external.'],
  ]
  return losses.filter(([applies]) => applies).map(([, text]) => text)
}

export function beyondStraps(job: ExportJob): string[] {
  const own = job.powerUp.filter(({ isOwn }) => isOwn)
  return [...lostSettings(job), ...own.map((step) => `Firmware must do this: ${explain(step)[0]}`)]
}

export const STRAPS_NOT_COVERED =
  'The sign-off is for the settings above. Straps alone cannot give them all, so it does not cover this design.'

export function exportStraps(job: ExportJob): TextFile[] {
  const rows = job.chip === 'tw3801' ? tw3801Rows(job) : isl76322Rows(job)
  const timing = job.powerUp.filter(
    (step) =>
      (step.kind === 'wait' && !step.isOwn) ||
      (step.kind === 'poll-pin' && step.timeoutMs === 0) ||
      (step.kind === 'pin' && !step.signal.startsWith('MODE')),
  )
  const losses = beyondStraps(job)
  const content = joinLines([
    '# Straps and resistors',
    '',
    ...headerLines(job).map((line) => `- ${inMarkdown(line)}`),
    ...(losses.length > 0 ? [`- ${STRAPS_NOT_COVERED}`] : []),
    '',
    '| Pin | Number | Connection | Purpose |',
    '| --- | --- | --- | --- |',
    ...rows.map((row) => `| ${row.join(' | ')} |`),
    '',
    '## Not expressed by straps',
    '',
    ...(losses.length > 0 ? losses : ['Nothing.']).map((loss) => `- ${inMarkdown(loss)}`),
    '',
    '## The order that the hardware must keep',
    '',
    ...timing.map((step, index) => `${index + 1}. ${inMarkdown(explain(step)[0])}`),
  ])
  return [{ name: `${job.prefix}_straps.md`, content }]
}
