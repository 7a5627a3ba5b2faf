import type { Handlers } from '@shared/api/define'
import type { streamCalls } from '@shared/api/stream'
import type { Traffic } from '../project/traffic'

export function streamHandlers(traffic: Traffic): Handlers<typeof streamCalls> {
  return {
    'measurement.kind': ({ path }) => traffic.kindOf(path),
    'stream.use': (request) => traffic.useStream(request),
    'throughput.read': ({ path }) => traffic.readThroughput(path),
    'throughput.record': ({ path, cameraEnd }) => traffic.recordThroughput(path, cameraEnd),
  }
}
