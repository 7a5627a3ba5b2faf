// Builds the parts that need the models. They take a while to load, and the first screen needs none.
import type { Api } from '@shared/api'
import type { Handlers } from '@shared/api/define'
import { Learning } from './board/learning'
import { Modem } from './board/modem'
import { Registers } from './board/registers'
import { Console } from './console/console'
import { Scripts } from './console/scripts'
import { StepEditor } from './console/step-editor'
import type { Context, FirstHandlers } from './context'
import { consoleHandlers } from './handlers/console'
import { designHandlers } from './handlers/designs'
import { monitorHandlers } from './handlers/monitor'
import { productionHandlers } from './handlers/production'
import { registerHandlers } from './handlers/registers'
import { serdesHandlers } from './handlers/serdes'
import { signoffHandlers } from './handlers/signoff'
import { slocHandlers } from './handlers/sloc'
import { snapshotHandlers } from './handlers/snapshots'
import { streamHandlers } from './handlers/stream'
import { videoHandlers } from './handlers/video'
import { Cables } from './project/cables'
import { Designs } from './project/designs'
import { Exports } from './project/exports'
import { Imports } from './project/imports'
import { Modelling } from './project/modelling'
import { Snapshots } from './project/snapshots'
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
  const { store, projects, connection, board, power, evidence, wiring, doctor } = context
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
  const learning = new Learning({ connection, projects, board, library })
  const tuning = new Tuning({
    store,
    projects,
    connection,
    board,
    power,
    evidence,
    modelling,
    learning,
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
      ...productionHandlers(
        { store, connection, power, modelling, prover, meter },
        exporter,
        imports,
      ),
      ...signoffHandlers(checklist, modelling),
      ...designHandlers(new Designs(projects, modelling)),
      ...registerHandlers(new Registers({ connection, projects, board }), busLog, connection),
      ...consoleHandlers(
        new Console({ connection, board, wiring, doctor }),
        new Scripts({ connection, board, imports }),
        new StepEditor({ store, projects, board }),
      ),
      ...snapshotHandlers(new Snapshots({ projects, connection, board, power, imports }), learning),
      ...serdesHandlers(modelling, tuning, new Cables({ projects, jobs, workers })),
      ...slocHandlers(modelling, modem),
      ...streamHandlers(new Traffic({ projects, evidence, jobs, workers })),
      ...videoHandlers(
        meter,
        new GainSetter({ projects, connection, board, evidence, modem, meter }),
      ),
    },
  }
}
