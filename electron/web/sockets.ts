// The API for a browser. One socket keeps calls, replies and events in order, as the desktop's IPC
// does. Separate requests can overtake each other, and a slider would end on an old value.
import type { IncomingMessage } from 'node:http'
import type { Duplex } from 'node:stream'
import type { SocketCall, SocketMessage } from '@shared/api'
import { MAX_REQUEST_BYTES } from '@shared/api/files'
import { WebSocketServer, type WebSocket } from 'ws'
import type { Bench } from '../bench/bench'

/** A page that has stopped reading is dropped. It reconnects by itself. */
const MAX_UNSENT_BYTES = 256 * 1024 * 1024
const CLOSE_BAD_DATA = 1007

function parseCall(text: string): SocketCall | undefined {
  try {
    const call = JSON.parse(text) as SocketCall
    return Number.isInteger(call.id) ? call : undefined
  } catch {
    return undefined
  }
}

function send(socket: WebSocket, message: SocketMessage): void {
  if (socket.bufferedAmount > MAX_UNSENT_BYTES) socket.terminate()
  else socket.send(JSON.stringify(message))
}

export class Sockets {
  private readonly server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_REQUEST_BYTES,
    // Each call starts in a turn of its own, even when several come in one packet.
    allowSynchronousEvents: false,
  })

  constructor(private readonly bench: Bench) {}

  /** The request must have been checked. */
  accept(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    this.server.handleUpgrade(request, stream, head, (socket) => this.attend(socket))
  }

  close(): void {
    for (const socket of this.server.clients) socket.terminate()
  }

  private attend(socket: WebSocket): void {
    const { bench } = this
    send(socket, { event: { name: 'state', payload: bench.state } })
    const unsubscribe = bench.subscribe((event) => send(socket, { event }))
    socket.on('close', unsubscribe)
    socket.on('error', (error) => bench.context.userData.log(`socket: ${error.message}`))
    socket.on('message', async (data) => {
      const call = parseCall(String(data))
      if (!call) return socket.close(CLOSE_BAD_DATA, 'A call is JSON with an id and a name.')
      send(socket, { id: call.id, reply: await bench.reply(call.name, call.input) })
    })
  }
}
