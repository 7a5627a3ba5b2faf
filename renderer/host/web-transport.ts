// The API over a socket, for `linkbench serve`. Addresses are relative, so they carry the token.
import type { BenchEvent, Reply, SocketCall, SocketMessage, Transport } from '@shared/api'
import { inputError } from '@shared/base/errors'

const OPEN_DEADLINE_MS = 10_000
const RECONNECT_MS = 2000

const SERVER_GONE: Reply = {
  ok: false,
  error: {
    kind: 'internal',
    code: 'server-gone',
    message:
      'Linkbench has stopped, or cannot be reached. If you start it again, open the new address.',
  },
}

export function webTransport(): Transport {
  const listeners: ((event: BenchEvent) => void)[] = []
  const unanswered = new Map<number, (reply: Reply) => void>()
  let callCount = 0
  let opened = connect()

  function receive(message: SocketMessage): void {
    if ('event' in message) return listeners.forEach((listener) => listener(message.event))
    unanswered.get(message.id)?.(message.reply)
    unanswered.delete(message.id)
  }

  /** Gives the socket once it is open, or has failed to open. */
  function connect(): Promise<WebSocket> {
    const socket = new WebSocket(new URL('socket', location.href.replace(/^http/, 'ws')))
    const deadline = setTimeout(() => socket.close(), OPEN_DEADLINE_MS)
    socket.addEventListener('message', ({ data }) => receive(JSON.parse(data)))
    socket.addEventListener('close', () => {
      // They may have been carried out, so they are never sent again.
      unanswered.forEach((answer) => answer(SERVER_GONE))
      unanswered.clear()
      setTimeout(() => (opened = connect()), RECONNECT_MS)
    })
    return new Promise((resolve) => {
      socket.onopen = socket.onclose = () => {
        clearTimeout(deadline)
        resolve(socket)
      }
    })
  }

  return {
    host: 'web',
    async call(name, input) {
      const socket = await opened
      if (socket.readyState !== WebSocket.OPEN) return SERVER_GONE
      const call: SocketCall = { id: ++callCount, name, input }
      socket.send(JSON.stringify(call))
      return new Promise((resolve) => unanswered.set(call.id, resolve))
    },
    subscribe: (listener) => void listeners.push(listener),
    async pathOf(file) {
      const response = await fetch(`upload?name=${encodeURIComponent(file.name)}`, {
        method: 'POST',
        body: file,
      }).catch(() => undefined)
      if (!response?.ok)
        throw inputError(
          'upload-failed',
          `${file.name} could not be sent to Linkbench. A file may have 256 MB at most.`,
        )
      return response.text()
    },
  }
}
