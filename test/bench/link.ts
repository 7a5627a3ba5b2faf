import { execFileSync } from 'node:child_process'
import { serdesSetupSchema } from '@shared/serdes/setup'
import { sweepSettings } from '../../electron/models/serdes/sweep'
import { referencePath } from '../support/environment'
import { inFreshProcess, report } from './report'

const LENGTH_M = 25

export function benchLink(): void {
  const python = process.env.LINKBENCH_PYTHON ?? '/usr/bin/python3'
  const baseline = JSON.parse(
    execFileSync(python, [referencePath('bench/baseline.py')], { encoding: 'utf8' }),
  )
  const ours = inFreshProcess('link', LENGTH_M)

  const baselineS = (4096 * baseline.stat_ms_per_setting_32_phase) / 1000
  const times = `${ours.sweepS.toFixed(2)} s against ${baselineS.toFixed(0)} s; ${ours.firstSweepS.toFixed(2)} s with a cold worker`
  report(
    'Sweep of 4096 settings in 3 corners',
    `${(baselineS / ours.sweepS).toFixed(0)}x numpy, ${times}`,
    '100x',
    baselineS / ours.sweepS >= 100,
  )

  const exhaustive = sweepSettings(
    serdesSetupSchema.parse({ lengthM: LENGTH_M }),
    undefined,
    'exact',
  ).best
  const name = ({ txcn, eq, worstMarginDb }) => `TXCN ${txcn}, EQ ${eq}, ${worstMarginDb} dB`
  report(
    'Its winner',
    `${name(ours.best)}; exhaustive: ${name(exhaustive)}`,
    'within 1 %',
    Math.abs(ours.best.worstMarginDb / exhaustive.worstMarginDb - 1) <= 0.01,
  )

  const baselineBitsPerS = baseline['32x_1000000'].bits_per_s
  const speeds = `${(ours.bitsPerS / 1e6).toFixed(1)} against ${(baselineBitsPerS / 1e6).toFixed(2)} Mbit/s, at a BER of ${ours.countedBer.toExponential(0)}`
  report(
    'Bit-true simulation',
    `${(ours.bitsPerS / baselineBitsPerS).toFixed(0)}x numpy, ${speeds}`,
    '20x',
    ours.bitsPerS / baselineBitsPerS >= 20,
  )
  report('Peak memory of both', `${ours.peakMb.toFixed(0)} MB`, 'under 300 MB', ours.peakMb < 300)
}
