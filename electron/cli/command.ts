import { describeReplaced } from '@shared/api/project'
import { cancelledError, hasCode, toErrorInfo, type ErrorInfo } from '@shared/base/errors'
import { finding } from '@shared/base/findings'
import type { Command } from 'commander'
import { Bench } from '../bench/bench'
import { BUILT } from '../bench/locations'
import { onInternalError, onStopRequest } from '../system/stop-requests'
import { answerManualSteps } from './operator'
import { print, warn, warnings, type Outcome, type Style } from './output'

interface CommonOptions {
  json?: boolean
  yes?: boolean
  save?: string
}

type Run<Options> = (bench: Bench, options: Options, ...operands: string[]) => Promise<Outcome>

/** Work around a command that must be done however the command ends. */
export interface Bookkeeping {
  before(): Promise<void>
  after(outcome: Outcome): Promise<void>
}

interface Extras<Options> {
  keepBooks?(options: Options): Bookkeeping
  jsonStyle?(options: Options): Style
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
    if (!outcome.error) return { ...outcome, error, isPrinted: false }
    return {
      ...outcome,
      isPrinted: false,
      error: { ...outcome.error, message: `${outcome.error.message} ${error.message}` },
    }
  }
}

async function saveProject(bench: Bench, path: string): Promise<void> {
  const { copies } = await bench.call('project.save', { path })
  for (const copy of copies)
    warn([{ ...finding('warning', 'project-replaced', describeReplaced(copy)), title: 'Project' }])
}

async function runAndSave(
  bench: Bench,
  path: string | undefined,
  run: () => Promise<Outcome>,
): Promise<Outcome> {
  if (!path) return run()
  await bench.call('project.checkSavable', { path })
  const save = (): Promise<void> => saveProject(bench, path)
  try {
    return await keeping(await run(), save)
  } catch (error) {
    // A run that a fault ended is evidence too, and so is a live capture with no video.
    const isEvidence = toErrorInfo(error).kind === 'hardware' || hasCode(error, 'not-video')
    const hasRun = bench.state.connection && isEvidence
    return hasRun ? keeping(failed(error), save) : failed(error)
  }
}

/**
 * A signal or an internal error closes the bench, which powers down a board that is half up.
 * Returns a function that puts the true cause into the command's outcome.
 */
function closeWhenStopped(bench: Bench): (outcome: Outcome) => Outcome {
  let cause: ErrorInfo | undefined
  const stop = (reason: unknown): void => {
    cause ??= toErrorInfo(reason)
    void bench.close().catch(() => undefined)
  }
  onStopRequest(() => stop(cancelledError()))
  onInternalError(stop)
  return (outcome) => {
    // A verdict or a fault that was reached stands. Anything else comes of the closing.
    const stands = !outcome.error || ['check', 'hardware'].includes(outcome.error.kind)
    return !cause || (stands && cause.kind === 'cancelled') ? outcome : { ...outcome, error: cause }
  }
}

/** Prints them as soon as a board is connected, which is before anything is powered. */
function watchWarnings(bench: Bench): void {
  bench.context.store.watch('connection', (connection, before) => {
    if (connection && !before) warn(connection.warnings)
  })
}

/** Gives a command its bench, `--json`, `--save`, and a safe end on Ctrl-C. */
export function withBench<Options>(
  command: Command,
  run: Run<Options>,
  { keepBooks, jsonStyle }: Extras<Options> = {},
): Command {
  return command.option('--json', 'print JSON').action(async () => {
    const options = command.opts<CommonOptions>()
    const books = keepBooks?.(options as Options)
    const bench = await Bench.start({ workerFile: BUILT.worker })
    answerManualSteps(bench, options.yes === true)
    const withCause = closeWhenStopped(bench)
    watchWarnings(bench)
    let outcome: Outcome
    try {
      await books?.before()
      outcome = await runAndSave(bench, options.save, () =>
        run(bench, options as Options, ...command.args),
      )
    } catch (error) {
      outcome = failed(error)
    }
    const result = withCause(outcome)
    outcome = await keeping(result, async () => books?.after(result))
    await bench.close()
    if (warnings.length > 0) outcome = { ...outcome, json: { ...outcome.json, warnings } }
    print(outcome, options.json ? (jsonStyle?.(options as Options) ?? 'json') : 'text')
  })
}
