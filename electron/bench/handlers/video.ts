import type { Handlers } from '@shared/api/define'
import type { videoCalls } from '@shared/api/video'
import type { GainSetter } from '../runs/gain-setter'
import type { VideoMeter } from '../runs/video-meter'

export function videoHandlers(meter: VideoMeter, gain: GainSetter): Handlers<typeof videoCalls> {
  return {
    'video.readFile': (request) => meter.readFile(request),
    'video.capture': (request) => meter.capture(request),
    'video.keep': () => meter.keep(),
    'video.expectedShare': () => gain.expectedShare,
    'video.autoGain': ({ isTerminationChecked, ...scope }) =>
      gain.closeLoop(scope, isTerminationChecked),
    'video.stepGain': ({ isTerminationChecked }) => gain.step(isTerminationChecked),
  }
}
