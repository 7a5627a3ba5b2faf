import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { MAX_REQUEST_BYTES } from '@shared/api/files'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../../electron/web/server'
import { startBench, tempFolder } from '../../support/rig'
import { openSocket } from '../../support/socket'

async function start() {
  const folder = tempFolder()
  writeFileSync(join(folder, 'index.html'), 'the page')
  const host = await serve(await startBench(), folder)
  onTestFinished(host.close)
  const { port, pathname, hostname, origin } = new URL(host.url)
  async function send(path, { body = undefined, headers = {} } = {}) {
    const [response] = await once(
      request({ host: hostname, port, path, headers, method: body ? 'POST' : 'GET' }).end(body),
      'response',
    )
    return { status: response.statusCode, headers: response.headers, body: await text(response) }
  }
  return { host, send, base: pathname, hostname, origin }
}

test('it serves on loopback, with a strict policy', async () => {
  const { host, send, base, hostname, origin } = await start()
  const page = await send(base)
  expect([hostname, page.body]).toEqual(['127.0.0.1', 'the page'])
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/)
  const { call } = await openSocket(host.url, { origin })
  expect(await call('project.examples')).toContain('Camera over 500 m of RG59')
})

test.each([
  ['no token', '/', {}],
  ['a wrong token', `/${'0'.repeat(36)}/`, {}],
  ['a foreign Host', undefined, { host: 'elsewhere.example' }],
  ['a foreign Origin', undefined, { origin: 'http://elsewhere.example' }],
  ['a null Origin', undefined, { origin: 'null' }],
])('with %s it refuses the page, an upload and the socket', async (_, wrongBase, headers) => {
  const { send, base, origin } = await start()
  const path = wrongBase ?? base
  expect((await send(path, { headers })).status).toBe(403)
  expect((await send(`${path}upload`, { body: 'data', headers })).status).toBe(403)
  await expect(openSocket(origin + path, headers)).rejects.toThrow('403')
})

test('a burst of calls is carried out in order', async () => {
  const { host } = await start()
  const { socket, call } = await openSocket(host.url)
  const seenM = []
  socket.on('message', (data) => seenM.push(JSON.parse(data).event?.payload.project?.sloc.lengthM))
  const lengthsM = Array.from({ length: 200 }, (_, index) => index + 1)
  await Promise.all(lengthsM.map((lengthM) => call('project.update', { sloc: { lengthM } })))
  expect(seenM.filter(Boolean).slice(-200)).toEqual(lengthsM)
})

test('bad requests get an answer, and the server lives on', async () => {
  const { host, send, base } = await start()
  const closeCodeAfter = async (message) => {
    const { socket } = await openSocket(host.url)
    socket.send(message)
    return (await once(socket, 'close'))[0]
  }
  // RFC 6455: 1007 is data of the wrong kind, and 1009 a message that is too big.
  for (const message of ['{', 'null', '{"name":"state.get"}']) {
    expect(await closeCodeAfter(message)).toBe(1007)
  }
  expect(await closeCodeAfter(Buffer.alloc(MAX_REQUEST_BYTES + 1))).toBe(1009)
  expect((await send(`${base}..%2f..%2fpackage.js`)).status).toBe(404)
  expect((await send(`${base}../package.js`)).status).toBe(404)
  const tooLong = { body: '{', headers: { 'content-length': 2 ** 30 } }
  expect((await send(`${base}upload`, tooLong)).status).toBe(413)
  expect((await send(base)).status).toBe(200)
})

test('an upload keeps its extension, stays in its folder and is removed at the end', async () => {
  const { send, base, host } = await start()
  const { body: path } = await send(`${base}upload?name=..%2F..%2Fa.s2p`, { body: 'data' })
  expect([path, readFileSync(path, 'utf8')]).toEqual([
    expect.stringMatching(/linkbench-upload-\w+[\\/][^\\/]+\.s2p$/),
    'data',
  ])
  await host.close()
  expect(existsSync(path)).toBe(false)
})
