import { Learning } from './board/learning'
import { Modem } from './board/modem'
import type { Context } from './context'
import { Imports } from './project/imports'
import { Modelling } from './project/modelling'
import { Monitor } from './runs/monitor'
import { BerTestRunner } from './runs/ber-test-runner'
import { VideoMeter } from './runs/video-meter'
import { ErrorRecorder } from './runs/error-recorder'

/** The shared services that need the models. They are slow to load, and the first screen needs none. */
export interface Instruments extends Context {
  monitor: Monitor
  berTests: BerTestRunner
  modelling: Modelling
  learning: Learning
  modem: Modem
  meter: VideoMeter
  imports: Imports
}

export function buildInstruments(context: Context): Instruments {
  const monitor = new Monitor(context)
  new ErrorRecorder(context.store, context.evidence)
  return {
    ...context,
    monitor,
    berTests: new BerTestRunner({ ...context, monitor }),
    modelling: new Modelling(context),
    learning: new Learning(context),
    modem: new Modem(context),
    meter: new VideoMeter(context),
    imports: new Imports(context),
  }
}
