import { execFileSync } from 'node:child_process'
import { serdesSetupSchema } from '@shared/serdes/setup'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import { sweepSettings } from '../../electron/models/serdes/sweep'
import { range } from '../../electron/models/statistics'
import { python } from '../support/environment'
import { inFreshProcess, median, report } from './report'

const LENGTH_M = 25

export function benchLink(): void {
  const baseline = JSON.parse(
    execFileSync(python(), ['test/baselines/baseline.py'], { encoding: 'utf8' }),
  )
  const ours = inFreshProcess('link', LENGTH_M)

  const baselineS = (4096 * baseline.stat_ms_per_setting_32_phase) / 1000
  const firsts = range(5).map(() => inFreshProcess('firstSweep', LENGTH_M))
  const sweeps = {
    'First sweep of one family in 3 corners': median(firsts.map(({ seconds }) => seconds)),
    'A later one': ours.sweepS,
  }
  for (const [what, seconds] of Object.entries(sweeps)) {
    const times = `${seconds.toFixed(3)} s against ${baselineS.toFixed(0)} s`
    const ratio = baselineS / seconds
    report(what, `${ratio.toFixed(0)}x numpy, ${times}`, '400x', ratio >= 400)
  }
  const echoRatio = ours.echoS / ours.sweepS
  report('One with strong echoes', `${echoRatio.toFixed(2)}x a plain one`, '2x', echoRatio <= 2)
  console.log(`        All six families: ${ours.familiesS.toFixed(2)} s`)

  const [{ best }] = firsts
  const setup = { lengthM: LENGTH_M, fittedChip: { fits: [ASSUMED_SILICON] } }
  const exhaustive = sweepSettings(serdesSetupSchema.parse(setup), 'exact').best
  const name = ({ txcn, eq, worstMarginDb }) => `TXCN ${txcn}, EQ ${eq}, ${worstMarginDb} dB`
  report(
    'Its winner',
    `${name(best)}; exhaustive: ${name(exhaustive)}`,
    'within 1 %',
    Math.abs(best.worstMarginDb / exhaustive.worstMarginDb - 1) <= 0.01,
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
