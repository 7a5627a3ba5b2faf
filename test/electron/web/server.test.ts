import { once } from 'node:events'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test } from 'vitest'
import { serve } from '../../../electron/web/server'
import { startBench, tempFolder } from '../../support/rig'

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

const CALL = JSON.stringify({ name: 'project.examples' })

test('it serves on loopback, with a strict policy', async () => {
  const { send, base, hostname, origin } = await start()
  const page = await send(base)
  expect([hostname, page.body]).toEqual(['127.0.0.1', 'the page'])
  expect(page.headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/)
  expect(JSON.parse((await send(`${base}call`, { body: CALL, headers: { origin } })).body).ok).toBe(
    true,
  )
})

test('it refuses a missing token, a foreign Host and a foreign Origin', async () => {
  const { send, base } = await start()
  const refused = [
    await send('/'),
    await send(`/${'0'.repeat(36)}/call`, { body: CALL }),
    await send(base, { headers: { host: 'elsewhere.example' } }),
    await send(`${base}call`, { body: CALL, headers: { origin: 'http://elsewhere.example' } }),
    await send(`${base}events`, { headers: { origin: 'null' } }),
  ]
  expect(refused.map(({ status }) => status)).toEqual([403, 403, 403, 403, 403])
})

test('bad requests get an answer, and the server lives on', async () => {
  const { send, base } = await start()
  expect((await send(`${base}..%2f..%2fpackage.js`)).status).toBe(404)
  expect((await send(`${base}call`, { body: '{' })).status).toBe(400)
  expect(
    (await send(`${base}call`, { body: '{', headers: { 'content-length': 2 ** 30 } })).status,
  ).toBe(413)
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
