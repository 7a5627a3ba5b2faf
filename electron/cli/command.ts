import { toErrorInfo } from '@shared/errors'
import type { Command } from 'commander'
import { Bench } from '../bench/bench'
import { BUILT } from '../bench/locations'
import { answerManualSteps } from './operator'
import { print } from './output'
import type { Outcome } from './output'

interface CommonOptions {
  json?: boolean
  yes?: boolean
  save?: string
}

export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

type Run<Options> = (bench: Bench, options: Options, ...operands: string[]) => Promise<Outcome>

/** Work around a command that must be done however the command ends. */
export interface Bookkeeping {
  before(): Promise<void>
  after(outcome: Outcome): Promise<void>
}

function failed(error: unknown): Outcome {
  return { json: {}, lines: [], error: toErrorInfo(error) }
}

/** A file that cannot be written afterwards takes neither the result nor its failure away. */
async function keeping(outcome: Outcome, write: () => Promise<unknown>): Promise<Outcome> {
  try {
    await write()
    return outcome
  } catch (thrown) {
    const error = toErrorInfo(thrown)
    if (!outcome.error) return { ...outcome, error }
    return {
      ...outcome,
      error: { ...outcome.error, message: `${outcome.error.message} ${error.message}` },
    }
  }
}

async function runAndSave(
  bench: Bench,
  path: string | undefined,
  run: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!path) return run()
  await bench.call('files.checkSavable', { path })
  const save = (): Promise<void> => bench.call('project.save', { path })
  try {
    return await keeping(await run(), save)
  } catch (error) {
    // A run that a fault ended is evidence too.
    const hasRun = bench.state.connection && toErrorInfo(error).kind === 'hardware'
    return hasRun ? keeping(failed(error), save) : failed(error)
  }
}

/** Gives a command its bench, `--json`, `--save`, and a safe end on Ctrl-C. */
export function withBench<Options>(
  command: Command,
  run: Run<Options>,
  keepBooks?: (options: Options) => Bookkeeping,
): Command {
  return command.option('--json', 'print one JSON value').action(async () => {
    const options = command.opts<CommonOptions>()
    const books = keepBooks?.(options as Options)
    const bench = await Bench.start({ workerFile: BUILT.worker })
    answerManualSteps(bench, options.yes === true)
    for (const signal of STOP_SIGNALS) process.on(signal, () => void bench.close())
    let outcome: Outcome
    try {
      await books?.before()
      outcome = await runAndSave(bench, options.save, () =>
        run(bench, options as Options, ...command.args),
      )
    } catch (error) {
      outcome = failed(error)
    }
    const result = outcome
    outcome = await keeping(result, async () => books?.after(result))
    await bench.close()
    print(outcome, options.json === true)
  })
}
