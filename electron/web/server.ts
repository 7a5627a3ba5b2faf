// The UI in a browser, for a lab machine with no display. Reach it through an SSH tunnel.
import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { MAX_UPLOAD_BYTES } from '@shared/api/files'
import { inputError, messageOf } from '@shared/base/errors'
import type { Bench } from '../bench/bench'
import { readAsset, SECURITY_HEADERS } from './assets'
import { Sockets } from './sockets'
import { Uploads } from './uploads'

const LOOPBACK = '127.0.0.1'
/** Any port, because a tunnel may use another. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/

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

/** An address is /TOKEN/ROUTE. With no second slash there is no route. */
function splitPath({ url = '' }: IncomingMessage): [token: string, route?: string] {
  const [, token = '', ...rest] = url.split('?')[0].split('/')
  return rest.length > 0 ? [token, rest.join('/')] : [token]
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
  const sockets = new Sockets(bench)

  async function upload(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (!(Number(request.headers['content-length']) <= MAX_UPLOAD_BYTES)) {
      const rule = `A file must state its length, and may have ${MAX_UPLOAD_BYTES / 2 ** 20} MB at most.`
      return send(response, 413, rule, { Connection: 'close' })
    }
    const name = new URL(request.url!, `http://${LOOPBACK}`).searchParams.get('name') ?? ''
    send(response, 200, await uploads.store(name, request))
  }

  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [offeredToken, route] = splitPath(request)
    if (!isTrusted(request, offeredToken, token))
      return send(response, 403, 'Open the address that "linkbench serve" printed.')
    if (route === undefined) return send(response, 308, '', { Location: `/${token}/` })
    if (request.method === 'POST' && route === 'upload') return upload(request, response)
    const asset = await readAsset(rendererFolder, route)
    if (!asset) return send(response, 404, 'Not found.')
    response.writeHead(200, asset.headers).end(asset.body)
  }

  const server = createServer((request, response) => {
    handle(request, response).catch((error) => send(response, 400, messageOf(error)))
  })
  server.on('upgrade', (request, stream, head) => {
    const [offeredToken, route] = splitPath(request)
    if (route === 'socket' && isTrusted(request, offeredToken, token)) {
      return sockets.accept(request, stream, head)
    }
    stream.on('error', () => undefined)
    stream.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n', () => stream.destroy())
  })
  try {
    await once(server.listen(port, LOOPBACK), 'listening')
  } catch (error) {
    throw inputError(
      'port-unavailable',
      `Port ${port} cannot be used. Choose another with --port. (${messageOf(error)})`,
    )
  }
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/${token}/`,
    async close() {
      sockets.close()
      server.close()
      server.closeAllConnections()
      await uploads.keepOnly(0)
    },
  }
}
