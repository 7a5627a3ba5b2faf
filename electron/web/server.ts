// The UI in a browser, for a lab machine with no display. Reach it through an SSH tunnel.
import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer } from 'node:http'
import type { IncomingMessage, ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import { MAX_REQUEST_BYTES, MAX_UPLOAD_BYTES } from '@shared/api/files'
import { inputError, messageOf } from '@shared/errors'
import type { Bench } from '../bench/bench'
import { readAsset, SECURITY_HEADERS } from './assets'
import { Uploads } from './uploads'

const LOOPBACK = '127.0.0.1'
/** Any port, because a tunnel may use another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/
/** A page that has stopped reading its events is dropped. It reconnects by itself. */
const MAX_UNSENT_BYTES = 32 * 1024 * 1024

export interface WebHost {
  url: string
  close(): Promise<void>
}

function send(
  response: ServerResponse,
  status: number,
  body: string,
  headers: Record<string, string> = {},
): void {
  response.writeHead(status, {
    ...SECURITY_HEADERS,
    'Content-Type': 'text/plain; charset=utf-8',
    ...headers,
  })
  response.end(body)
}

/** The Host check stops DNS rebinding, and the Origin check other pages in the same browser. */
function isTrusted({ headers }: IncomingMessage, offeredToken: string, token: string): boolean {
  const { host = '', origin } = headers
  const [offered, expected] = [Buffer.from(offeredToken), Buffer.from(token)]
  const hasToken = offered.length === expected.length && timingSafeEqual(offered, expected)
  return (
    hasToken && LOOPBACK_HOST.test(host) && (origin === undefined || origin === `http://${host}`)
  )
}

export async function serve(bench: Bench, rendererFolder: string, port = 0): Promise<WebHost> {
  const token = randomBytes(18).toString('hex')
  const uploads = new Uploads()
  const streams = new Set<ServerResponse>()
  let eventCount = 0

  const unsubscribe = bench.subscribe((event) => {
    eventCount++
    for (const stream of streams) {
      if (stream.writableLength > MAX_UNSENT_BYTES) stream.destroy()
      else stream.write(`id: ${eventCount}\ndata: ${JSON.stringify(event)}\n\n`)
    }
  })

  function openStream(response: ServerResponse): void {
    response.writeHead(200, { ...SECURITY_HEADERS, 'Content-Type': 'text/event-stream' })
    response.write(
      `id: ${eventCount}\ndata: ${JSON.stringify({ name: 'state', payload: bench.state })}\n\n`,
    )
    streams.add(response)
    response.on('close', () => streams.delete(response))
  }

  async function post(
    route: string,
    url: URL,
    request: IncomingMessage,
    response: ServerResponse,
  ): Promise<void> {
    const limit = route === 'upload' ? MAX_UPLOAD_BYTES : MAX_REQUEST_BYTES
    if (!(Number(request.headers['content-length']) <= limit)) {
      return send(
        response,
        413,
        `A request must state its length, and may have ${limit / 2 ** 20} MB at most.`,
        { Connection: 'close' },
      )
    }
    if (route === 'upload')
      return send(response, 200, await uploads.store(url.searchParams.get('name') ?? '', request))
    const { name, input } = (await json(request)) as { name: unknown; input: unknown }
    const reply = JSON.stringify(await bench.reply(name, input))
    // The page holds the reply back until it has seen the events that came before it.
    send(response, 200, reply, {
      'Content-Type': 'application/json',
      'Linkbench-Event': String(eventCount),
    })
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = new URL(request.url ?? '/', `http://${LOOPBACK}`)
    const [, offeredToken, ...rest] = url.pathname.split('/')
    if (!isTrusted(request, offeredToken, token))
      return send(response, 403, 'Open the address that "linkbench serve" printed.')
    if (rest.length === 0) return send(response, 308, '', { Location: `/${token}/` })
    const route = rest.join('/')
    if (request.method === 'POST' && (route === 'call' || route === 'upload'))
      return post(route, url, request, response)
    if (route === 'events') return openStream(response)
    const asset = await readAsset(rendererFolder, route)
    if (!asset) return send(response, 404, 'Not found.')
    response.writeHead(200, asset.headers).end(asset.body)
  }

  const server = createServer((request, response) => {
    handle(request, response).catch((error) => send(response, 400, messageOf(error)))
  })
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    unsubscribe()
    throw inputError(
      'port-unavailable',
      `Port ${port} cannot be used. Choose another with --port. (${messageOf(error)})`,
    )
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      unsubscribe()
      server.close()
      server.closeAllConnections()
      await uploads.keepOnly(0)
    },
  }
}
