import { basename } from 'node:path'
import type { ScopeFileRequest, ScopeFileVideo, TraceSummary } from '@shared/api/video'
import { hasCode, inputError, toErrorInfo } from '@shared/base/errors'
import { readScopeFile, type ScopeFile } from '../../formats/scope/scope-file'
import { analyseVideo } from '../../models/video/analyser'
import { extentOf } from '../../models/video/trace'

type FileTrace = ScopeFile['traces'][number]

function summaryOf({ name, volts }: FileTrace): TraceSummary {
  const { samples, minV, maxV } = extentOf(volts)
  const printed = (value: number): number | null =>
    Number.isFinite(value) ? Number(value.toPrecision(7)) : null
  return { name, samples, minV: printed(minV), maxV: printed(maxV) }
}

function candidatesOf({ traces }: ScopeFile, wanted: string | undefined): FileTrace[] {
  if (wanted === undefined)
    return [...traces].sort((a, b) => Number(a.isPeakDetect) - Number(b.isPeakDetect))
  const named = traces.filter(({ name }) => name.toLowerCase() === wanted.toLowerCase())
  if (named.length > 0) return named
  const names = traces.map(({ name }) => name).join(', ')
  throw inputError('no-such-trace', `The file has no trace "${wanted}". It has ${names}.`)
}

function measured(
  trace: FileTrace,
  intervalS: number | undefined,
): Pick<ScopeFileVideo, 'analysis' | 'refusal'> {
  try {
    if (intervalS) return { analysis: analyseVideo({ ...trace, intervalS }) }
    throw inputError(
      'no-time-base',
      'The file does not say how far apart its samples are, so no video can be found in it. Give the interval, or save it with its times.',
    )
  } catch (error) {
    if (!hasCode(error, 'not-video', 'no-time-base')) throw error
    return { refusal: toErrorInfo(error) }
  }
}

/** With no trace named, it takes the first that holds video. */
export async function videoFile(
  request: ScopeFileRequest,
  progress?: (share: number) => void,
): Promise<ScopeFileVideo> {
  const file = await readScopeFile(request.path, progress)
  const intervalS = request.intervalS ?? file.intervalS
  const summaries = new Map(file.traces.map((trace) => [trace, summaryOf(trace)]))
  const results = candidatesOf(file, request.trace).map((trace) => ({
    trace: summaries.get(trace)!,
    ...measured(trace, intervalS),
  }))
  const withVideo = results.filter(({ analysis }) => analysis)
  return {
    name: basename(request.path),
    rows: file.rows,
    startS: file.startS ?? null,
    intervalS: intervalS ?? null,
    traces: [...summaries.values()],
    tracesWithVideo: withVideo.map(({ trace }) => trace.name),
    ...(withVideo[0] ?? results[0]),
  }
}
