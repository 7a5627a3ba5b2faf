import { on, once } from 'node:events'
import { onTestFinished } from 'vitest'
import { WebSocket } from 'ws'

/** Talks to `linkbench serve` as a page does. `url` is the address that it printed. */
export async function openSocket(url: string, headers = {}) {
  const socket = new WebSocket(`${url}socket`, { headers })
  onTestFinished(() => socket.terminate())
  await once(socket, 'open')
  let callCount = 0

  async function call(name: string, input = undefined) {
    const id = ++callCount
    socket.send(JSON.stringify({ id, name, input }))
    for await (const [data] of on(socket, 'message')) {
      const message = JSON.parse(data)
      if (message.id === id) return message.reply.value
    }
  }
  return { socket: socket.setMaxListeners(0), call }
}
