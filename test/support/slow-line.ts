// Delays between the page and the bench, which turn a race that is rare into one that is common.
import { once } from 'node:events'
import { connect, createServer, type AddressInfo, type Socket } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Bench } from '../../electron/bench/bench'
import { Random } from '../../electron/models/random'

/** A tunnel to `url` that holds what passes for a seeded time of up to `maxLagMs`. */
export async function openTunnel(url: string, maxLagMs = 0, seed = 1) {
  const address = new URL(url)
  const [host, port] = [address.hostname, Number(address.port)]
  const random = new Random(seed)
  const sockets = new Set<Socket>()
  let isCut = false

  async function* lag(chunks: AsyncIterable<Buffer>) {
    for await (const chunk of chunks) {
      await sleep(random.uniform() * maxLagMs)
      yield chunk
    }
  }

  const server = createServer((near) => {
    if (isCut) return near.destroy()
    const far = connect(port, host)
    sockets.add(near).add(far)
    pipeline(near, lag, far).catch(() => undefined)
    pipeline(far, lag, near).catch(() => undefined)
  })
  await once(server.listen(0, host), 'listening')
  address.port = String((server.address() as AddressInfo).port)

  function cut(): void {
    isCut = true
    sockets.forEach((socket) => socket.destroy())
  }
  return {
    url: address.href,
    cut,
    mend: () => void (isCut = false),
    close() {
      cut()
      server.close()
    },
  }
}

export function gate() {
  let open: () => void
  const opened = new Promise<void>((resolve) => (open = resolve))
  return { open, opened }
}

/** Keeps a page's calls of one name from starting, until the result is called. */
export function holdCalls(bench: Bench, heldName: string): () => void {
  const { open, opened } = gate()
  const reply = bench.reply.bind(bench)
  bench.reply = (name, input) =>
    name === heldName ? opened.then(() => reply(name, input)) : reply(name, input)
  return open
}
