// Builds the parts that need the models. They take a while to load, and the first screen needs none.
import type { Api } from '@shared/api'
import type { Handlers } from '@shared/api/define'
import { Modem } from './board/modem'
import { Registers } from './board/registers'
import type { Context, FirstHandlers } from './context'
import { monitorHandlers } from './handlers/monitor'
import { productionHandlers } from './handlers/production'
import { registerHandlers } from './handlers/registers'
import { serdesHandlers } from './handlers/serdes'
import { signoffHandlers } from './handlers/signoff'
import { slocHandlers } from './handlers/sloc'
import { streamHandlers } from './handlers/stream'
import { videoHandlers } from './handlers/video'
import { Exports } from './project/exports'
import { Imports } from './project/imports'
import { Modelling } from './project/modelling'
import { Traffic } from './project/traffic'
import { Checklist } from './runs/checklist'
import { GainSetter } from './runs/gain-setter'
import { Monitor } from './runs/monitor'
import { Prover } from './runs/prover'
import { StoredRuns } from './runs/stored-runs'
import { Tuning } from './runs/tuning'
import { VideoMeter } from './runs/video-meter'
import { Witness } from './runs/witness'

export interface Instruments {
  monitor: Monitor
  handlers: Omit<Handlers<Api>, keyof FirstHandlers>
}

export function buildInstruments(context: Context): Instruments {
  const { store, projects, connection, board, power, evidence } = context
  const { jobs, workers, background, userData, platform, busLog, library } = context
  const monitor = new Monitor({
    store,
    projects,
    connection,
    board,
    background,
    userData,
    platform,
  })
  const modelling = new Modelling({ store, projects, evidence, jobs, workers })
  const prover = new Prover({ monitor, jobs, projects, connection, board, evidence })
  const tuning = new Tuning({
    store,
    projects,
    connection,
    board,
    power,
    evidence,
    modelling,
    library,
    workers,
  })
  const modem = new Modem({ connection, projects, board, power })
  const meter = new VideoMeter({ store, connection, evidence, jobs, workers })
  const checklist = new Checklist({ store, connection, power, evidence, modelling, prover, meter })
  const exporter = new Exports({ projects, board, power, modelling, workers, platform })
  const imports = new Imports({ projects, board, jobs, workers })
  new Witness(store, evidence)
  return {
    monitor,
    handlers: {
      ...monitorHandlers(monitor, prover, new StoredRuns({ monitor, userData, workers })),
      ...productionHandlers({ store, connection, power, prover }, exporter, imports),
      ...signoffHandlers(checklist, modelling),
      ...registerHandlers(new Registers({ connection, projects, board }), busLog),
      ...serdesHandlers(modelling, tuning),
      ...slocHandlers(modelling, modem),
      ...streamHandlers(new Traffic({ projects, evidence, jobs, workers })),
      ...videoHandlers(
        meter,
        new GainSetter({ projects, connection, board, evidence, modem, meter }),
      ),
    },
  }
}
