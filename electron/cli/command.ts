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

/** Gives a command its bench, `--json`, and a safe end on Ctrl-C. */
export function withBench<Options>(
  command: Command,
  run: (bench: Bench, options: Options, ...operands: string[]) => Promise<Outcome>,
): Command {
  return command.option('--json', 'print one JSON value').action(async () => {
    const options = command.opts<CommonOptions>()
    const bench = await Bench.start({ workerFile: BUILT.worker })
    answerManualSteps(bench, options.yes === true)
    for (const signal of STOP_SIGNALS) process.on(signal, () => void bench.close())
    let outcome: Outcome
    try {
      outcome = await run(bench, options as Options, ...command.args)
      if (options.save) await bench.call('project.save', { path: options.save })
    } catch (error) {
      outcome = { json: {}, lines: [], error: toErrorInfo(error) }
    }
    await bench.close()
    print(outcome, options.json === true)
  })
}
