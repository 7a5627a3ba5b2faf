// The exports as programs. test/system/exports.test.ts has those that need more than cc and sh.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import {
  AFTER_RECORDED_STEPS,
  CC,
  CHIPS,
  compileC,
  exportTo,
  failingOncePowered,
  HOSTILE_NAME,
  kitWithRecordedSteps,
  runOnBoard,
  runShell,
  STAND_INS,
  STRICT_C,
  writesOfApp,
} from '../../support/firmware'
import { tempFolder } from '../../support/rig'

const name = HOSTILE_NAME
const SEES_LINK = ['tw3801', 'deserializer']

function compileRegmap(chip, options) {
  const folder = tempFolder()
  exportTo(folder, chip, 'regmap', { name, options })
  mkdirSync(join(folder, 'linux/gpio'), { recursive: true })
  for (const header of ['delay', 'errno', 'gpio/consumer', 'iopoll', 'kernel', 'regmap']) {
    // The C library has a linux/errno.h of its own, which this one must not hide.
    writeFileSync(
      join(folder, `linux/${header}.h`),
      header === 'errno' ? '#ifdef __linux__\n#include_next <linux/errno.h>\n#endif\n' : '',
    )
  }
  const device = { tw3801: 0x1c, serializer: 0x3c, deserializer: 0x3d }[chip]
  const flags = [
    '-Wall',
    '-Werror',
    `-DDEVICE=${device}`,
    `-D${chip.toUpperCase()}`,
    ...(options ? ['-DOTHER_CHIP'] : []),
    '-isystem',
    folder,
  ]
  execFileSync(CC, [...flags, join(STAND_INS, 'kernel.c'), '-o', join(folder, 'driver')])
  return join(folder, 'driver')
}

const RUNNERS = {
  c: {
    run: (chip, how) => runOnBoard(chip, compileC(chip, { name, options: how?.options }), [], how),
    busFault: 1,
    chipFault: 3,
    noLink: 4,
  },
  sh: {
    run: (chip, how) =>
      runShell(chip, exportTo(tempFolder(), chip, 'sh', { name, options: how?.options })[0], how),
    busFault: 3,
    chipFault: 3,
    noLink: 1,
  },
  regmap: {
    run: (chip, how) => runOnBoard(chip, compileRegmap(chip, how?.options), [], how),
    busFault: 1,
    chipFault: 1,
    noLink: 4,
  },
}

describe.each(Object.entries(RUNNERS))('%s', (_, { run, busFault, chipFault, noLink }) => {
  test.each(CHIPS)("makes the app's writes and brings the %s up", async (chip) => {
    expect(await run(chip)).toMatchObject({
      status: 0,
      stderr: '',
      writes: await writesOfApp(chip),
      isUp: true,
      violations: [],
    })
  })

  test('takes recorded steps to the chips, and powers down when one of them fails', async () => {
    const options = await kitWithRecordedSteps()
    const result = await run('deserializer', { options })
    expect(result).toMatchObject(AFTER_RECORDED_STEPS)
    expect(result.link.deserializer.registers[0x30]).toBe(0x23)
    let reads = 0
    const onRequest = (request) =>
      /^read (72|0x48) /.test(request) && ++reads === 2 ? 0 : undefined
    expect((await run('deserializer', { options, onRequest })).rails).toEqual([0, 0])
  })

  test.each(CHIPS)('powers the %s down when the bus fails', async (chip) => {
    const result = await run(chip, { faults: ['nack'] })
    expect(result).toMatchObject({ status: busFault, rails: [0, 0], violations: [] })
    expect(result.elapsedMs).toBeLessThan(200)
  })

  test('takes a STATUS that is stuck high for a fault, and not for a link', async () => {
    const onRequest = (request) => (request === 'get STATUS' ? 1 : undefined)
    expect(await run('deserializer', { onRequest })).toMatchObject({
      status: chipFault,
      rails: [0, 0],
      writes: [],
      violations: [],
    })
  })

  test.each(SEES_LINK)('gives up in time when the link of the %s never comes', async (chip) => {
    const result = await run(chip, { faults: ['no-cable'] })
    expect(result).toMatchObject({ status: noLink, rails: [1, 1], violations: [] })
    expect(result.elapsedMs).toBeLessThan(6000)
  })

  test.each([
    ['tw3801', 'read 28 68'],
    ['tw3801', 'write 28 25 85'],
    ['deserializer', 'get STATUS'],
  ])('powers the %s down when "%s" fails, and does not call it no link', async (chip, failing) => {
    const decimal = (request) => request.replace(/0x\w+/g, (number) => String(Number(number)))
    const onRequest = (request) => (decimal(request) === failing ? -1 : undefined)
    expect(await run(chip, { onRequest })).toMatchObject({ rails: [0, 0], violations: [] })
  })
})

// The kernel's gpiod_set_value_cansleep tells of no failure.
describe.each([
  ['c', 2],
  ['sh', 3],
])('%s, with pins that fail', (format, status) => {
  const { run } = RUNNERS[format]

  test.each(['RESET_N', 'REF_CLK_EN'])('gets both rails off without %s', async (pin) => {
    const onRequest = failingOncePowered(pin)
    expect(await run('deserializer', { onRequest })).toMatchObject({ status, rails: [0, 0] })
  })

  test('keeps 3.3 V on when 1.8 V cannot be switched off', async () => {
    const onRequest = failingOncePowered('RESET_N', 'EN_1V8')
    expect(await run('serializer', { onRequest })).toMatchObject({
      status,
      rails: [1, 1],
      violations: [],
    })
  })
})

test.each(CHIPS)('the C powers the %s down in a safe order', async (chip) => {
  expect(await runOnBoard(chip, compileC(chip), ['then-down'])).toMatchObject({
    status: 0,
    rails: [0, 0],
    violations: [],
  })
})

test('without a map the C stops at an #error, until the address is defined', () => {
  const [source] = exportTo(tempFolder(), 'serializer', 'c', { options: { kit: 'serdes' } })
  const compile = (...flags) =>
    spawnSync(CC, [...STRICT_C, '-fsyntax-only', ...flags, source], { encoding: 'utf8' })
  expect(compile()).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/#error.*ISL76322_REG_TXCN|error: "Define ISL76322_REG_TXCN/),
  })
  expect(compile('-DISL76322_REG_TXCN=0x21').status).toBe(0)
})

test('two exports link together through their prefixes', () => {
  const folder = tempFolder()
  const sources = [
    ['serializer', 'ser'],
    ['deserializer', 'des'],
  ].map(([chip, prefix]) => exportTo(folder, chip, 'c', { prefix })[0])
  const main =
    '#include "ser_config.h"\n#include "des_config.h"\nint main(int argc, char **argv) { (void)argv; return argc > 1 && ser_init(0) + des_init(0); }\n'
  writeFileSync(join(folder, 'main.c'), main)
  expect(
    spawnSync(CC, [...STRICT_C, ...sources, join(folder, 'main.c'), '-o', join(folder, 'both')])
      .status,
  ).toBe(0)
})

test.each(['a\\', 'a??/', '/* a', 'a\n#error b', '*\\\n/', '**//', '\u202ea'])(
  'the name %j cannot leave its C comment',
  (awkward) => {
    const [source] = exportTo(tempFolder(), 'tw3801', 'c', { name: awkward })
    expect(
      spawnSync(CC, [...STRICT_C, '-fsyntax-only', source], { encoding: 'utf8' }),
    ).toMatchObject({ status: 0, stderr: '' })
  },
)
