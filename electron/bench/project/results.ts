// What each wizard leaves in the project, for the report.
import { ISL76322_LIMITS } from '@shared/chips/isl76322'
import { formatBer } from '@shared/numbers'
import type { Figure } from '@shared/results'
import { formatModelledBer, wholeContour } from '@shared/serdes/results'
import type { EyeDetail, Sweep, Verification } from '@shared/serdes/results'
import { settingLabel } from '@shared/serdes/setup'
import type { CvbsView, RatePlan } from '@shared/sloc/results'
import type { Source } from '@shared/source'
import type { NewResult } from './project-store'

function figures(source: Source, values: Record<string, string>): Figure[] {
  return Object.entries(values).map(([label, value]) => ({ label, value, source }))
}

export function sweepResult(
  { best, verdict, summary, goodSettings, nyquistLossDb }: Sweep,
  eye: EyeDetail,
): NewResult {
  const source = 'modelled'
  const settings = settingLabel(best)
  const contours = eye.contours.map(({ ber, points }) => ({
    label: formatBer(ber),
    points: wholeContour(points),
  }))
  return {
    title: 'Tuning sweep',
    verdict: verdict === 'thin' ? 'open' : verdict,
    summary,
    source,
    settings,
    figures: figures(source, {
      'Recommended setting': settings,
      BER: formatModelledBer(best.ber),
      'Margin in the worst corner': `${best.worstMarginDb} dB`,
      'Eye at 1e-10': `${best.eyeHeightMv} mV by ${best.eyeWidthUi} UI`,
      'Loss at Nyquist': `${nyquistLossDb} dB`,
      'Settings good in every corner': `${goodSettings} of 4096`,
    }),
    charts: [
      {
        title: 'Eye contours',
        xTitle: 'Time (UI)',
        yTitle: 'Voltage (mV)',
        logY: false,
        source,
        series: contours,
      },
      {
        title: 'Bathtub',
        xTitle: 'Sampling time (UI)',
        yTitle: 'BER',
        logY: true,
        source,
        limit: { label: 'Target', y: ISL76322_LIMITS.targetBer },
        series: [{ label: settings, points: eye.bathtub }],
      },
    ],
  }
}

export function verificationResult(
  { chosen, trials, summary }: Verification,
  source: Source,
): NewResult {
  const values = { 'Settings tried': String(trials.length) }
  return {
    title: 'Verification on the board',
    verdict: chosen ? 'pass' : 'fail',
    summary,
    source,
    figures: figures(source, values),
  }
}

export function ratePlanResult({ rates, verdict, summary }: RatePlan): NewResult {
  const source = 'modelled'
  const rows = rates.map(({ mbps, reachM, marginDb, overflow }) => {
    return [
      `${mbps} Mb/s`,
      `reach ${reachM} m, margin ${marginDb} dB, ${overflow ? 'overflows' : 'fits'}`,
    ]
  })
  return {
    title: 'Rate plan',
    verdict,
    summary,
    source,
    figures: figures(source, Object.fromEntries(rows)),
    charts: [
      {
        title: 'Margin against length',
        xTitle: 'Cable length (m)',
        yTitle: 'Margin (dB)',
        logY: false,
        source,
        limit: { label: 'BER 1e-9', y: 0 },
        series: rates.map(({ mbps, marginCurve }) => ({
          label: `${mbps} Mb/s`,
          points: marginCurve,
        })),
      },
    ],
  }
}

export function cvbsResult({
  levels,
  warnings,
  response,
  isCalibrated,
  snrDb,
}: CvbsView): NewResult {
  const source = 'modelled'
  const basis = isCalibrated
    ? 'The level is calibrated from scope readings.'
    : 'The gain scale is assumed.'
  return {
    title: 'Analog video',
    verdict: warnings.length === 0 ? 'pass' : 'open',
    summary: [`Gain ${levels.gain} gives ${levels.vpp.toFixed(2)} Vpp.`, basis, ...warnings].join(
      ' ',
    ),
    source,
    figures: figures(source, {
      Sync: `${levels.syncIre} IRE`,
      White: `${levels.whiteIre} IRE`,
      Burst: `${levels.burstIre} IRE`,
      SNR: `${snrDb} dB`,
    }),
    charts: [
      {
        title: 'Frequency response',
        xTitle: 'Frequency (MHz)',
        yTitle: 'Response (dB)',
        logY: false,
        source,
        series: [{ label: 'Far end', points: response }],
      },
    ],
  }
}
