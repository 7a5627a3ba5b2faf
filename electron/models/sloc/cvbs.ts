// A video analyser for the modelled path: each figure is measured on the simulated waveform.
import type { VideoFigures } from '@shared/evidence/schema'
import type { Point } from '@shared/project/results'
import type { CvbsLevels, CvbsView, VideoPattern } from '@shared/sloc/results'
import { MAX_CVBS_GAIN, type SlocSetup } from '@shared/sloc/setup'
import { READINGS_PROBLEMS, readingsProblem, usableReadings } from '@shared/sloc/typed-readings'
import { videoWarnings } from '@shared/sloc/video-limits'
import { Random } from '../random'
import { fftOfReal } from '../spectrum'
import { amplitudeOfDb, dbOfAmplitude, deviation, mean, range, round } from '../statistics'
import { VideoPath } from './video-path'
import { LINE_SAMPLES, PICTURES, SYNC_US, videoLine } from './video-signals'

const WHITE_US: Point = [20, 55]
const RESPONSE_TOP_MHZ = 8

function between(path: VideoPath, line: Float64Array, [fromUs, toUs]: Point): number[] {
  const samplesPerUs = LINE_SAMPLES / path.standard.lineUs
  return [...line.subarray(Math.round(fromUs * samplesPerUs), Math.round(toUs * samplesPerUs))]
}

function measureLevels(path: VideoPath, gain: number): CvbsLevels {
  const { burstStartUs, subcarrierMhz, mvPerIre } = path.standard
  const line = path.carry(
    videoLine(path.standard, () => 1),
    gain,
  )
  const syncIre = mean(between(path, line, [1, SYNC_US - 1]))
  const whiteIre = mean(between(path, line, WHITE_US))
  const burst = between(path, line, [
    burstStartUs + 2 / subcarrierMhz,
    burstStartUs + 7 / subcarrierMhz,
  ])
  return {
    gain,
    syncIre: round(syncIre, 1),
    whiteIre: round(whiteIre, 1),
    burstIre: round(2 * Math.SQRT2 * deviation(burst), 1),
    vpp: round(((whiteIre - syncIre) * mvPerIre) / 1000, 3),
    clips: path.clips(gain),
  }
}

/** Unweighted, on a white line. */
function measureSnrDb(path: VideoPath, gain: number, random: Random): number {
  const white = videoLine(path.standard, () => 1)
  const samples = range(4).flatMap(() => between(path, path.carry(white, gain, random), WHITE_US))
  return dbOfAmplitude(mean(samples) / deviation(samples))
}

/** From a small impulse, against the level at the lowest frequency. */
function measureResponse(path: VideoPath, gain: number): Point[] {
  const spectrum = fftOfReal(path.carry(new Float64Array(LINE_SAMPLES).fill(1, 0, 1), gain))
  const magnitude = (bin: number): number => Math.hypot(spectrum[2 * bin], spectrum[2 * bin + 1])
  const { lineUs } = path.standard
  return range(Math.floor((RESPONSE_TOP_MHZ * lineUs) / 2)).map((half) => {
    return [
      round((2 * half) / lineUs, 3),
      round(dbOfAmplitude(magnitude(2 * half) / magnitude(0)), 2),
    ]
  })
}

/** The code that comes nearest to 1 Vpp and does not clip. */
function autoGain(path: VideoPath): number {
  const usable = range(MAX_CVBS_GAIN + 1).filter((gain) => !path.clips(gain))
  const missDb = (gain: number): number => Math.abs(path.levelDb(gain))
  return usable.reduce((best, gain) => (missDb(gain) < missDb(best) ? gain : best), 0)
}

export function videoFigures(setup: SlocSetup, path = new VideoPath(setup)): VideoFigures {
  const { vpp, clips, burstIre } = measureLevels(path, setup.cvbsGain)
  const best = measureLevels(path, autoGain(path))
  return {
    vpp,
    bestGain: best.gain,
    bestVpp: best.vpp,
    clips,
    burstShare: vpp > 0 ? round(burstIre / (path.standard.burstIre * vpp), 3) : 0,
    isCalibrated: new Set(usableReadings(setup).map(({ gain }) => gain)).size > 1,
    readingsProblem: readingsProblem(setup),
  }
}

export function analyseCvbs(setup: SlocSetup, pattern: VideoPattern, seed = 1): CvbsView {
  const path = new VideoPath(setup)
  const random = new Random(seed)
  const gain = setup.cvbsGain
  const levels = measureLevels(path, gain)
  const figures = videoFigures(setup, path)
  const response = measureResponse(path, gain)
  const line = path.carry(videoLine(path.standard, PICTURES[pattern]), gain, random)
  return {
    levels,
    waveform: [...line].map((ire, sample) => [
      round((sample * path.standard.lineUs) / LINE_SAMPLES, 3),
      round(ire, 1),
    ]),
    response,
    gainCurve: range(MAX_CVBS_GAIN + 1)
      .filter((code) => !path.clips(code))
      .map((code) => [code, round(amplitudeOfDb(path.levelDb(code)), 3)]),
    bandwidthMhz: response.find(([, db]) => db <= -3)?.[0] ?? RESPONSE_TOP_MHZ,
    snrDb: round(measureSnrDb(path, gain, random), 1),
    autoGain: figures.bestGain,
    isCalibrated: figures.isCalibrated,
    warnings: [
      ...videoWarnings(figures),
      ...(figures.readingsProblem ? [READINGS_PROBLEMS[figures.readingsProblem]] : []),
    ],
    figures,
  }
}
