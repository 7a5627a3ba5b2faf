// Which of the power-up's steps an export has, and what it says of the others.
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { exportTo } from '../../support/firmware'
import { boardBench, profileWith, startBench, tempFolder } from '../../support/rig'

const FORMATS = ['c', 'regmap', 'sh', 'python', 'aardvark', 'csv', 'json', 'straps']

async function exporting(profile, setup) {
  const bench = await startBench()
  await bench.call('project.update', { profile, sloc: setup })
  return { bench, preview: (format) => bench.call('export.preview', { chip: 'tw3801', format }) }
}

const write = (device, register, value, isForced = false) => {
  return { kind: 'write', device, register, value, isChecked: true, isForced }
}

describe.each([0x1c, 0x1d])('a far end at %i, on a bridge of its own', (address) => {
  const profile = profileWith('sloc', 'cp2112', (one) => {
    one.assumeTw3811Registers = true
    one.boards[0].bridge.serialNumber = 'A'
    const bridge = { kind: 'cp2112', serialNumber: 'B' }
    one.boards.push({ name: 'Recorder', bridge, chips: [{ role: 'tw3811', address }] })
  })
  const near = write({ board: 0, address: 0x48 }, 0x10, 0x5b)
  const far = [write('tw3811', 0x0a, 0x04), write({ board: 1, address: 0x48 }, 0x11, 0x5c)]

  test("is not written to on the TW3801's bus, and every format says so", async () => {
    const { bench, preview } = await exporting(profile, { ownSteps: [near, ...far] })
    for (const format of FORMATS) {
      const { files, findings } = await preview(format)
      expect(findings, format).toContainEqual({
        severity: 'warning',
        code: 'steps-left-out',
        message: expect.stringMatching(/Recorder.*0x04.*TW3811.*0x5C/),
      })
      expect(files[0].content, format).toMatch(/left out.*Recorder/)
      if (['regmap', 'csv', 'straps'].includes(format)) continue
      const { writes } = await bench.call('import.read', { text: files[0].content })
      const values = writes.map(({ value }) => value)
      expect([0x5b, 0x04, 0x5c].map((value) => values.includes(value))).toEqual([
        true,
        false,
        false,
      ])
    }
  })
})

test('an unforced step that breaks a rule is an error of the export', async () => {
  const broken = async (...ownSteps) => {
    const { preview } = await exporting(profileWith('sloc', 'cp2112'), { ownSteps })
    return (await preview('c')).findings.filter(({ code }) => code === 'step-breaks-rule')
  }
  const generalCall = (isForced) => write({ address: 0 }, 0x06, 0x01, isForced)
  expect(await broken({ kind: 'wait', durationUs: 5 }, generalCall(false))).toMatchObject([
    { severity: 'error', message: expect.stringMatching(/write 0x00 0x06 0x01.*reserves/) },
  ])
  expect(await broken(generalCall(true), write({ address: 0x48 }, 1, 2))).toEqual([])
})

describe('the check that STATUS is low in reset', () => {
  const exported = (format) => exportTo(tempFolder(), 'deserializer', format)[0]

  test.each(FORMATS)('is in the %s export, before the reset ends', (format) => {
    expect(readFileSync(exported(format), 'utf8')).toMatch(
      /Check that STATUS is low[^]*Released last/,
    )
  })

  test('is a single read of version 1 in the JSON', () => {
    const { version, powerUp } = JSON.parse(readFileSync(exported('json'), 'utf8'))
    expect([version, powerUp.find(({ action }) => action === 'poll-pin')]).toMatchObject([
      1,
      { signal: 'STATUS', level: 0, timeoutUs: 0 },
    ])
  })
})

describe('the straps', () => {
  // The datasheet's table has both rate straps high for 21 Mb/s, and MODE_S3 high for bus B.
  const setup = { configSource: 'straps', rateMbps: 21, ioMode: 'b' }
  const LOW = { MODE_S0: 0, MODE_S1: 0, MODE_S3: 0, EN_3V3: 0 }

  test.each(['straps', 'registers'])(
    'are low after a power-down, when the project by then uses %s',
    async (configSource) => {
      const { bench, board } = await boardBench(profileWith('sloc', 'cp2112'), setup)
      await bench.call('power.up')
      expect(board.levels()).toMatchObject({ MODE_S0: 1, MODE_S1: 1, MODE_S3: 1 })
      await bench.call('project.update', { sloc: { configSource } })
      await bench.call('power.down')
      expect(board.levels()).toMatchObject(LOW)
    },
  )

  test('are lowered before the rails by firmware that raised them, and by no other', () => {
    const downOf = (options) => {
      const [path] = exportTo(tempFolder(), 'tw3801', 'json', { options })
      return JSON.parse(readFileSync(path, 'utf8')).powerDown.flatMap(({ signal, level }) =>
        level === 0 ? [signal] : [],
      )
    }
    expect(downOf({ setup }).join(' ')).toBe('RESET_N MODE_S1 MODE_S0 MODE_S3 EN_1V8 EN_3V3')
    expect(downOf({}).join(' ')).toBe('RESET_N EN_1V8 EN_3V3')
  })
})
