// Every way in which a process is told to end and can still act, so that a board is made safe first.

/** SIGHUP is a closed terminal, also on Windows, where SIGBREAK is Ctrl-Break. */
const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGBREAK'] as const

/** From the command that started the app. On Windows a signal would end the app at once. */
export const STOP_MESSAGE = 'stop'

export function onStopRequest(stop: () => void): void {
  for (const signal of STOP_SIGNALS) process.on(signal, () => stop())
}

/** As Ctrl-C would. A real signal to itself would end a process on Windows at once. */
export function requestStop(): void {
  process.emit('SIGINT', 'SIGINT')
}

/** Without a listener, these end the process wherever it is. */
export function onInternalError(handle: (error: unknown) => void): void {
  process.on('uncaughtException', handle)
  process.on('unhandledRejection', handle)
}

/** A reader such as `head` may close a pipe early, and a terminal may hang up. */
export function surviveClosedOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined)
}
