import { inputError } from '@shared/base/errors'
import { parseInteger } from '@shared/base/numbers'
import type { Command } from 'commander'
import { Bench } from '../../bench/bench'
import { BUILT, dataFolder } from '../../bench/locations'
import { onInternalError, onStopRequest } from '../../system/stop-requests'

interface ServeOptions {
  port?: number
  json?: boolean
  project?: string
}

export async function serveUntilStopped({ port = 0, json, project }: ServeOptions): Promise<void> {
  if (port > 0xffff) throw inputError('bad-port', `A port is 0 to 65535, not ${port}.`)
  // No other command needs the server and its socket library.
  const { serve } = await import('../../web/server')
  const bench = await Bench.start({ dataFolder: dataFolder(), workerFile: BUILT.worker })
  if (project) await bench.call('project.open', { path: project })
  const host = await serve(bench, BUILT.renderer, port)
  const stopped = new Promise<void>((resolve, reject) => {
    onStopRequest(resolve)
    onInternalError(reject)
  })
  process.stdout.write(`${json ? JSON.stringify({ url: host.url }) : host.url}\n`)
  if (!json) process.stderr.write('Open that address in a browser. Ctrl-C stops Linkbench.\n')
  try {
    await stopped
  } finally {
    await bench.close()
    await host.close()
  }
}

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description('serve the UI to a browser on this machine')
    .option('--port <number>', 'the port to listen on (default: any free port)', parseInteger)
    .option('--json', 'print the address as JSON')
    .action(serveUntilStopped)
}
