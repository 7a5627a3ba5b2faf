// The exports under tools that `npm test` does not ask for.
import { execFileSync, spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CLI } from '../support/cli'
import {
  AFTER_RECORDED_STEPS,
  CHIPS,
  exportTo,
  failingOncePowered,
  HOSTILE_NAME,
  kitWithRecordedSteps,
  runOnBoard,
  runShell,
  signalling,
  STAND_INS,
  STRICT_C,
  writesOfApp,
} from '../support/firmware'
import { tempFolder } from '../support/rig'

const exported = (chip, format, options = {}) =>
  exportTo(tempFolder(), chip, format, { name: HOSTILE_NAME, ...options })[0]
const outcomeOf = (command, args) => spawnSync(command, args, { encoding: 'utf8' })
const CLEAN = { status: 0, stdout: '', stderr: '' }

function runPython(chip, { prelude = '', ...options } = {}) {
  const env = {
    PYTHONPATH: `${STAND_INS}:${dirname(exported(chip, 'python', { options: options.options }))}`,
    PYTHONDONTWRITEBYTECODE: '1',
  }
  return runOnBoard(
    chip,
    'python3',
    [
      '-c',
      `import smbus2, linkbench_config\n${prelude}\nlinkbench_config.init(smbus2.SMBus(1), smbus2.Pins())`,
    ],
    { ...options, env },
  )
}

test('the Python takes recorded steps to the chips, and the shell script passes shellcheck with them', async () => {
  const options = await kitWithRecordedSteps()
  const result = await runPython('deserializer', { options })
  expect(result).toMatchObject(AFTER_RECORDED_STEPS)
  expect(result.link.deserializer.registers[0x30]).toBe(0x23)
  expect(outcomeOf('shellcheck', [exported('deserializer', 'sh', { options })])).toMatchObject(
    CLEAN,
  )
})

test("the manual's Python keeps one connection open", () => {
  const [, program] = /```python\n([^]*?)```/.exec(
    readFileSync('docs/work-at-the-bench.md', 'utf8'),
  )
  const command = [process.execPath, CLI].map((word) => JSON.stringify(word)).join(', ')
  expect(program.trim().split('\n').length).toBeLessThanOrEqual(10)
  expect(outcomeOf('python3', ['-c', program.replace('"linkbench"', command)])).toMatchObject({
    status: 0,
    stdout: '80\n',
  })
})

describe.each(CHIPS)('%s', (chip) => {
  test("the Python makes the app's writes and brings the link up", async () => {
    expect(await runPython(chip)).toMatchObject({
      status: 0,
      stderr: '',
      writes: await writesOfApp(chip),
      isUp: true,
      violations: [],
    })
  })

  test('the Python powers down when the bus fails', async () => {
    expect(await runPython(chip, { faults: ['nack'] })).toMatchObject({
      status: 1,
      rails: [0, 0],
      violations: [],
    })
  })

  test('the C compiles as C++', () => {
    expect(
      outcomeOf('g++', [
        '-x',
        'c++',
        '-std=c++11',
        ...STRICT_C.slice(1),
        '-fsyntax-only',
        exported(chip, 'c'),
      ]),
    ).toMatchObject(CLEAN)
  })

  test('the C fits a Cortex-M0 in under 1 KB, with no RAM and no library', () => {
    const object = join(tempFolder(), 'config.o')
    execFileSync('arm-none-eabi-gcc', [
      ...STRICT_C,
      '-mcpu=cortex-m0',
      '-mthumb',
      '-Os',
      '-ffreestanding',
      '-c',
      exported(chip, 'c'),
      '-o',
      object,
    ])
    const [text, data, bss] = outcomeOf('arm-none-eabi-size', [object])
      .stdout.split('\n')[1]
      .trim()
      .split(/\s+/)
      .map(Number)
    console.log(`${chip}: ${text} bytes`)
    expect([text < 1024, data, bss, outcomeOf('arm-none-eabi-nm', ['-u', object]).stdout]).toEqual([
      true,
      0,
      0,
      '',
    ])
  })

  test('the script passes shellcheck, with a map and without', () => {
    const demo = { options: { kit: chip === 'tw3801' ? 'sloc' : 'serdes' } }
    expect(
      outcomeOf('shellcheck', [exported(chip, 'sh'), exported(chip, 'sh', demo)]),
    ).toMatchObject(CLEAN)
  })
})

test('the Python gives up in time when the link never comes', async () => {
  expect(await runPython('tw3801', { faults: ['no-cable'] })).toMatchObject({
    stderr: expect.stringContaining('NoLink: No SLOC carrier'),
    rails: [1, 1],
  })
})

test.each([
  ['the pins raise something else', 'smbus2.Pins.get = lambda *_: {}["STATUS"]', 'KeyError'],
  ['a pin reads as None', 'smbus2.Pins.get = lambda *_: None', 'STATUS read as None'],
  ['STATUS is stuck high', 'smbus2.Pins.get = lambda *_: 1', 'STATUS reads high'],
])('the Python powers down when %s', async (_, prelude, message) => {
  expect(await runPython('deserializer', { prelude })).toMatchObject({
    stderr: expect.stringContaining(message),
    rails: [0, 0],
    violations: [],
  })
})

test.each([
  [['RESET_N'], [0, 0]],
  [['REF_CLK_EN'], [0, 0]],
  [
    ['RESET_N', 'EN_1V8'],
    [1, 1],
  ],
])('when %j fails, the Python leaves the rails at %j', async (pins, rails) => {
  const onRequest = failingOncePowered(...pins)
  expect(await runPython('deserializer', { onRequest })).toMatchObject({ status: 1, rails })
})

describe.each(['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'])('%s in a power-up', (signal) => {
  const off = { rails: [0, 0], violations: [] }

  test('has the script power down', async () => {
    const options = { onRequest: signalling(signal) }
    expect(await runShell('serializer', exported('serializer', 'sh'), options)).toMatchObject({
      ...off,
      status: 130,
    })
  })

  test('has the Python power down', async () => {
    // It signals itself, so that the request that it is waiting on is not cut in two.
    const prelude = `import signal, time
signal.signal(signal.SIGINT, signal.default_int_handler)
wait = time.sleep
time.sleep = lambda seconds: signal.raise_signal(signal.${signal}) if seconds == 0.02 else wait(seconds)`
    expect(await runPython('serializer', { prelude })).toMatchObject(off)
  })
})
