// However a real process is ended in a power-up, the board is left safe.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { CLI } from '../support/cli'
import { plugIn } from '../support/hidraw'
import { profileWith, railsOf, tempFolder } from '../support/rig'
import { openSocket } from '../support/socket'

const [ON, OFF] = [
  [1, 1],
  [0, 0],
]

/** With no cable, a power-up stays for 5 s in its wait for a carrier. */
async function slowBoard() {
  const parts = await plugIn(profileWith('sloc', 'cp2112'))
  parts.demo.setFaults(['no-cable'])
  const untilPowered = () => expect.poll(() => parts.board.levels().RESET_N).toBe(1)
  return { ...parts, untilPowered }
}

/** Node's arguments to run this code before Linkbench. */
function preloading(code) {
  const path = join(tempFolder(), 'preload.cjs')
  writeFileSync(path, code)
  return ['-r', path]
}
const THROW_ON_SIGUSR2 = "process.on('SIGUSR2', () => { throw new Error('planted') })"

describe('a command', () => {
  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 130],
    ['SIGHUP', 130],
    ['SIGQUIT', 130],
    ['SIGUSR2', 4],
  ])('powers down after %s, or the internal error that it stands for', async (signal, status) => {
    const { start, commandOf, board, untilPowered } = await slowBoard()
    const [node, ...words] = commandOf('bringup')
    const running = start([node, ...preloading(THROW_ON_SIGUSR2), ...words])
    await untilPowered()
    running.kill(signal)
    expect([await running.status, railsOf(board)]).toEqual([status, OFF])
  })

  test.each([0, 5, 30, 60, 120])(
    'with Ctrl-C %d ms after it listens for it, leaves the board off',
    async (delayMs) => {
      const { start, commandOf, board } = await slowBoard()
      const [node, ...words] = commandOf('bringup')
      const early = `process.on('newListener', (name) => name === 'SIGINT' &&
      setTimeout(() => process.kill(process.pid, 'SIGINT'), ${delayMs}))`
      expect([await start([node, ...preloading(early), ...words]).status, railsOf(board)]).toEqual([
        130,
        OFF,
      ])
    },
  )

  test('powers down with its output closed, and nobody to hold the reset', async () => {
    const profile = profileWith(
      'serdes',
      'cp2112',
      ({ boards }) => (boards[0].signals.RESET_N = 'manual'),
    )
    const { run, start, commandOf, board } = await plugIn(profile)
    await run('bringup', '--yes')
    expect(railsOf(board)).toEqual(ON)
    const { child, status } = start(commandOf('powerdown'))
    for (const stream of [child.stdout, child.stderr]) stream.destroy()
    expect([await status, railsOf(board)]).toEqual([130, OFF])
  })

  test('is refused while another has the bridge, and gets it once that one is killed', async () => {
    const { run, start, commandOf, board, untilPowered } = await slowBoard()
    const first = start(commandOf('bringup'))
    await untilPowered()
    first.kill('SIGSTOP')
    expect(await run('powerdown')).toMatchObject({ status: 3, error: { code: 'bridge-in-use' } })
    expect(railsOf(board)).toEqual(ON)
    first.kill('SIGKILL')
    await first.status
    expect([(await run('powerdown')).status, railsOf(board)]).toEqual([0, OFF])
  })
})

describe('at a terminal', () => {
  async function atTerminal(profile, typedAhead = '', command = 'bringup') {
    const parts = await plugIn(profile)
    const terminal = ['python3', resolve('test/support/terminal.py')]
    const { child, status } = parts.start([...terminal, ...parts.commandOf(command)])
    let screen = ''
    child.stdout.on('data', (text) => (screen += text))
    child.stdin.write(typedAhead)
    const see = async (text) => {
      await expect.poll(() => screen).toContain(text)
      screen = ''
    }
    return { ...parts, keys: child.stdin, status, see }
  }
  const manual3V3 = profileWith('serdes', 'mcp2221')

  test('the console completes, recalls, and asks about a manual rail', async () => {
    const { keys, see, status, board } = await atTerminal(manual3V3, '', 'console')
    await see('> ')
    keys.write('pin EN_1\t')
    await see('V8')
    keys.write('1\r')
    await see('Switch on the 3.3 V supply. Done?')
    keys.write('no\n')
    await see('> ')
    keys.write('\x1b[A\r')
    await see('Done?')
    board.setSignal('EN_3V3', 1)
    keys.write('yes\n')
    await see('> ')
    keys.write('\x03')
    expect([await status, railsOf(board)]).toEqual([130, ON])
  })

  test('nothing but a yes confirms a step, and nothing typed before it was asked', async () => {
    const { keys, see, status, board, demo } = await atTerminal(manual3V3, '\nyes\nyes')
    await see('Switch on the 3.3 V supply. Done?')
    for (const answer of ['', 'cancel', 'q', 'yesterday']) {
      keys.write(`${answer}\n`)
      await see('Type yes')
    }
    expect(railsOf(board)).toEqual(OFF)
    board.setSignal('EN_3V3', 1)
    keys.write('Yes\n')
    expect([await status, railsOf(board), demo.violations]).toEqual([0, ON, []])
  })

  test('a no stops the power-up, and the power-down asks in its turn', async () => {
    const { keys, see, status, board } = await atTerminal(manual3V3)
    await see('Switch on the 3.3 V supply. Done?')
    keys.write('no\n')
    await see('Switch off the 3.3 V supply. Done?')
    keys.write('y\n')
    expect([await status, railsOf(board)]).toEqual([130, OFF])
  })

  test.each([
    ['a hang-up', (keys) => keys.end()],
    ['Ctrl-C', (keys) => keys.write('\x03')],
    ['Ctrl-D', (keys) => keys.write('\x04')],
  ])('%s at a prompt powers down', async (_, end) => {
    const profile = profileWith(
      'serdes',
      'cp2112',
      ({ boards }) => (boards[0].signals.STATUS = 'manual'),
    )
    const { keys, see, status, board, demo } = await atTerminal(profile)
    await see('STATUS pin is high. Done?')
    expect(railsOf(board)).toEqual(ON)
    end(keys)
    expect([await status, railsOf(board), demo.violations]).toEqual([130, OFF, []])
  })
})

describe('serve', () => {
  async function servingPowerUp() {
    const parts = await slowBoard()
    const command = [process.execPath, ...preloading(THROW_ON_SIGUSR2), CLI, 'serve']
    const server = parts.start(command, { LINKBENCH_DATA: tempFolder() })
    const [url] = await once(createInterface({ input: server.child.stdout }), 'line')
    const { socket, call } = await openSocket(url)
    await call('connection.openBoard', { profile: parts.profile })
    socket.send(JSON.stringify({ id: 100, name: 'power.up' }))
    await parts.untilPowered()
    return { ...parts, server, socket, call }
  }

  test('lives through a bad message, and its power-up can still be cancelled', async () => {
    const { socket, call, board } = await servingPowerUp()
    const nested = '['.repeat(50_000) + ']'.repeat(50_000)
    for (const name of ['{"toString":0}', nested]) socket.send(`{"id":101,"name":${name}}`)
    socket.send(`{"id":102,"name":"project.update","input":{"sloc":{"lengthM":${nested}}}}`)
    await sleep(200)
    expect((await call('state.get')).job.name).toBe('power-up')
    await call('job.cancel')
    expect(railsOf(board)).toEqual(OFF)
  })

  test.each([
    ['SIGQUIT', 0],
    ['SIGUSR2', 4],
  ])('powers down after %s, or the internal error that it stands for', async (signal, status) => {
    const { server, board } = await servingPowerUp()
    server.kill(signal)
    expect([await server.status, railsOf(board)]).toEqual([status, OFF])
  })
})
