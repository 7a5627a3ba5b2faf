import { api } from '@shared/api'
import type { Api, BenchEvent, CallArguments, CallName, Output, Reply } from '@shared/api'
import type { Handlers } from '@shared/api/define'
import type { BenchState } from '@shared/api/state'
import { inputError, toErrorInfo } from '@shared/errors'
import { validate } from '@shared/validate'
import { VERSION } from '@shared/version'
import { Context } from './context'
import { connectionHandlers } from './handlers/connection'
import { coreHandlers } from './handlers/core'
import { fileHandlers } from './handlers/files'
import { monitorHandlers } from './handlers/monitor'
import { powerHandlers } from './handlers/power'
import { productionHandlers } from './handlers/production'
import { projectHandlers } from './handlers/project'
import { registerHandlers } from './handlers/registers'
import { serdesHandlers } from './handlers/serdes'
import { slocHandlers } from './handlers/sloc'
import type { Platform } from './platform'

/** The one service behind the desktop window, the browser and the command line. */
export class Bench {
  readonly context: Context
  private readonly handlers: Handlers<Api>

  private constructor(platform: Platform) {
    const context = (this.context = new Context(platform))
    this.handlers = {
      ...coreHandlers(context),
      ...connectionHandlers(context),
      ...fileHandlers(context),
      ...projectHandlers(context),
      ...monitorHandlers(context),
      ...powerHandlers(context),
      ...registerHandlers(context),
      ...serdesHandlers(context),
      ...slocHandlers(context),
      ...productionHandlers(context),
    }
  }

  static async start(platform: Platform = {}): Promise<Bench> {
    const bench = new Bench(platform)
    const { userData, store, recovery } = bench.context
    await userData.load()
    userData.log(`Linkbench ${VERSION} started`)
    store.set({
      theme: userData.preferences.theme,
      recentProjects: userData.preferences.recentProjects,
    })
    await recovery.lookForCrash()
    return bench
  }

  get state(): BenchState {
    return this.context.store.state
  }

  call<Name extends CallName>(name: Name, ...[input]: CallArguments<Name>): Promise<Output<Name>> {
    return this.dispatch(name, input) as Promise<Output<Name>>
  }

  /** For a caller in another process: nothing is trusted, and nothing is thrown. */
  async reply(name: unknown, input: unknown): Promise<Reply> {
    try {
      return { ok: true, value: await this.dispatch(String(name), input) }
    } catch (thrown) {
      const error = toErrorInfo(thrown)
      const detail =
        error.kind === 'internal' && thrown instanceof Error ? thrown.stack : error.message
      this.context.userData.log(`${String(name).slice(0, 64)}: ${error.code}: ${detail}`)
      return { ok: false, error }
    }
  }

  subscribe(listener: (event: BenchEvent) => void): () => void {
    return this.context.store.subscribe(listener)
  }

  /** Stops any job with the rails in a safe order, then closes the run and the bridge. */
  async close(): Promise<void> {
    const { jobs, monitor, connection, workers, recovery, userData } = this.context
    await jobs.abandon()
    await monitor.finish()
    await connection.close()
    await workers.close()
    await recovery.sync()
    await userData.flush()
  }

  private async dispatch(name: string, input: unknown): Promise<unknown> {
    if (!Object.hasOwn(api, name))
      throw inputError('unknown-call', `There is no call ${name.slice(0, 64)}.`)
    const handler = this.handlers[name as CallName] as (input: unknown) => unknown
    return handler(validate(api[name as CallName].input, input ?? undefined, 'The input'))
  }
}
