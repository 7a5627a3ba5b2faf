import { completions } from '@shared/console/words'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { LEAST_ROUND_TRIPS } from '../../support/registers'
import {
  boardBench,
  BRIDGE_KINDS,
  COUNTER_MAP,
  demoBench,
  fileWith,
  MemoryTarget,
  profileWith,
  railsOf,
  SEED,
  serdesProfile,
  twoBoardProfile,
  typeLines,
} from '../../support/rig'

async function poweredBoard(profile = profileWith('sloc', 'cp2112'), setup = {}) {
  const parts = await boardBench(profile, setup)
  const memory = new MemoryTarget()
  parts.board.bus.targets.push(memory)
  await parts.bench.call('power.up')
  return { ...parts, memory, type: (...lines) => typeLines(parts.bench, ...lines) }
}

describe('lines', () => {
  test.each(BRIDGE_KINDS)('a read on the %s is decoded, at the least cost', async (bridge) => {
    const { type } = await poweredBoard(profileWith('sloc', bridge))
    for (const line of ['read tw3801 0x0A', 'READ 0x1c 10', 'read 1Ch transmit_link_datarate'])
      expect(await type(line)).toMatchObject({
        value: 0x13,
        fields: [{ name: 'Tx Link Datarate', meaning: '36 Mb/s' }],
        usbRoundTrips: LEAST_ROUND_TRIPS[bridge][0],
        source: 'measured',
      })
  })

  test('a read makes no transfer beside its own', async () => {
    const { type, bench } = await poweredBoard()
    const trips = () =>
      bench.context.connection.kit().boards[0].exclusively(async (bus) => bus.roundTrips)
    const before = await trips()
    await type('read tw3801 0x44')
    expect((await trips()) - before).toBe(LEAST_ROUND_TRIPS.cp2112[0])
  })

  test('any address of any chip is reached, and the project stays as it is', async () => {
    const { type, memory, bench } = await poweredBoard()
    const { sloc } = bench.state.project
    expect((await type('read 0x48 0x03')).value).toBe(0x03 ^ 0x5a)
    await type('write 0x48 0x10 0b101 # a comment', 'write tw3801 0x19 99')
    expect([memory.bytes[0x10], (await type('read tw3801 0x19')).value]).toEqual([5, 99])
    const { registers, output } = await type('dump 0x48 0x0F 0x10')
    expect(registers.map(({ value }) => value)).toEqual([0x55, 5])
    expect(output.slice(1)).toEqual([`00:${' '.repeat(46)}55`, '10: 05'])
    expect(bench.state.project.sloc).toEqual(sloc)
  })

  test('pasted i2c-tools commands make the transfers of their manual pages', async () => {
    const { type, memory } = await poweredBoard()
    await type(
      '$ sudo i2cset -y 1 0x48 0x20 0x1234 w',
      'i2cset -y -m 0x0f 1 0x48 0x22 0xff',
      'i2ctransfer -y 1 w3@0x48 0x23 7+',
    )
    const written = [0x34, 0x12, 0x7f, 7, 8]
    expect([...memory.bytes.slice(0x20, 0x25)]).toEqual(written)
    expect((await type('i2ctransfer -y 1 w1@0x48 0x20 r5')).values).toEqual(written)
    expect((await type('i2cget -y 1 0x48 0x20 w')).values).toEqual([0x34, 0x12])
    expect((await type('i2cdump -y -r 0x20-0x21 1 0x48')).registers).toHaveLength(2)
  })

  test('a scan, even as i2cdetect, only reads', async () => {
    const { type, demo, memory } = await poweredBoard()
    for (const line of ['scan', 'i2cdetect -y -q 1'])
      expect((await type(line)).devices.map(({ address }) => address)).toEqual([0x1c, 0x48])
    expect([demo.violations, memory.events.includes('write')]).toEqual([[], false])
  })

  test('expect fails on another value, within its mask', async () => {
    const { type } = await poweredBoard()
    expect((await type('expect tw3801 0x00 0x80 0xE0')).ok).toBe(true)
    expect(await type('expect tw3801 0x0A 0x12')).toMatchObject({
      ok: false,
      value: 0x13,
      error: { kind: 'check', code: 'expect-failed' },
    })
  })

  test('pins show their levels, and a wait takes its time', async () => {
    const { type, board, clock } = await poweredBoard(serdesProfile(undefined))
    expect((await type('pin')).pins.map(({ level }) => level)).toEqual([1, 1, 1, 1, 1])
    expect([(await type('pin RESET_N low')).value, board.levels().RESET_N]).toEqual([0, 0])
    expect((await type('pin status')).value).toBe(0)
    const startMs = clock.nowMs()
    await type('wait 1,5 s')
    expect(clock.nowMs() - startMs).toBeCloseTo(1500)
  })

  test('a dump and a watch leave a counter that a read would clear alone', async () => {
    const { type, bench } = await poweredBoard(serdesProfile(COUNTER_MAP))
    const { registers } = await type('dump deserializer 0x22 0x24')
    expect(registers.map(({ value }) => value)).toEqual([0x8c, null, 0])
    await expect(
      bench.call('console.watch', { registers: ['deserializer 0x23'] }),
    ).rejects.toMatchObject({ code: 'clears-on-read' })
  })

  test('on two boards, another chip and a pin need their board', async () => {
    const { type } = await poweredBoard(twoBoardProfile())
    expect((await type('read 0x3d 0x22')).value).toBe(0x8c)
    expect((await type('read 1:0x48 0')).value).toBe(0x5a)
    const codes = []
    for (const line of ['read 0x48 0', 'pin RESET_N 0', 'read 2:0x48 0'])
      codes.push((await type(line)).error.code)
    expect(codes).toEqual(['which-board', 'which-board', 'i2c-nack'])
  })

  test.each([
    ['frob', 'unknown-command'],
    ['constructor', 'unknown-command'],
    ['read tw3801', 'bad-line'],
    ['read serializer 0', 'no-such-chip'],
    ['read 0xA0 0', 'address-8-bit'],
    ['write 0x48 1 256', 'not-a-byte'],
    ['write 0x48 1 2 3', 'bad-line'],
    ['expect 0x48 1 0 0', 'bad-line'],
    ['expect 0x48 1 0x81 0x80', 'bad-line'],
    ['dump 0x48 5 4', 'bad-line'],
    ['wait 10', 'bad-line'],
    ['wait 601s', 'bad-line'],
    ['i2cset -y 1 0x48 1 2; reboot', 'bad-line'],
    [`read 0x48 ${'0'.repeat(2000)}`, 'bad-line'],
  ])('%s is refused with %s, and sends nothing', async (line, code) => {
    const { type, memory } = await poweredBoard()
    expect([(await type(line)).error, memory.events]).toMatchObject([{ kind: 'input', code }, []])
  })

  test('words are completed from the kit', () => {
    const choices = (line) => completions(line, serdesProfile(COUNTER_MAP)).choices
    expect(['d', 'force write se', 'read serializer E', 'pin RE'].map(choices)).toEqual([
      ['dump', 'doctor'],
      ['serializer'],
      ['EQ', 'ERROR_COUNT'],
      ['RESET_N', 'REF_CLK_EN'],
    ])
  })
})

describe('guards', () => {
  test.each([
    ['write tw3801 0x0A 0x12', 'reserved-rate'],
    ['write tw3801 0x26 0x00', 'reserved-bits'],
    ['write tw3801 0x44 0x00', 'read-only'],
    ['i2cset -y -m 0x01 1 0x1c 0x0a 0', 'reserved-rate'],
  ])('%s is held back as %s, and goes out by force', async (line, code) => {
    const { type, demo } = await poweredBoard()
    expect([(await type(line)).error.code, demo.violations]).toEqual([code, []])
    const forced = await type(`force ${line}`)
    expect([forced.ok, forced.warnings[0].code, demo.violations.length]).toEqual([true, code, 1])
  })

  test('Config Source needs a rate on the chip', async () => {
    const { type } = await poweredBoard(undefined, { configSource: 'straps' })
    expect((await type('write tw3801 1 0x61')).error.code).toBe('config-before-rate')
    await type('force write tw3801 0x0A 0x12')
    expect((await type('write tw3801 1 0x61')).error.code).toBe('config-before-rate')
    expect((await type('write tw3801 0x0A 0x13', 'write tw3801 1 0x61')).ok).toBe(true)
  })

  test.each([
    'force i2cset -y 1 0x1c 0x19',
    'force i2cget -y 1 0x1c 0x19 c',
    'force i2ctransfer -y 1 w1@0x1c 0x19',
    'force i2ctransfer -y 1 w0@0x1c',
    'force i2cset -y 1 0x1e 0x19',
  ])('%s is never sent, wherever the chip is strapped', async (line) => {
    const { type, demo } = await poweredBoard()
    if (line.includes('0x1e')) demo.setFaults(['wrong-strap'])
    expect([(await type(line)).error?.code, demo.violations]).toEqual(['pointer-only-write', []])
  })

  test('no force moves a rail out of order, and a clock waits for power', async () => {
    const { type, board, demo } = await poweredBoard(serdesProfile(undefined))
    expect((await type('force pin EN_3V3 0')).error.code).toBe('rail-order')
    await type('pin REF_CLK_EN 0', 'pin RESET_N 0', 'pin EN_1V8 0', 'pin EN_3V3 0')
    expect((await type('force pin EN_1V8 1')).error.code).toBe('rail-order')
    expect((await type('pin RESET_N 1')).error.code).toBe('unpowered-input')
    const early = await type('pin EN_3V3 1', 'pin EN_1V8 1', 'pin REF_CLK_EN 1')
    expect(early.error.code).toBe('early-ref-clk')
    expect((await type('wait 10ms', 'pin REF_CLK_EN 1')).ok).toBe(true)
    expect([railsOf(board), demo.violations]).toEqual([[1, 1], []])
  })

  test('no line, forced or not, crashes it, resets a TW3801 or puts 1.8 V above 3.3 V', async () => {
    const { type, board, demo } = await poweredBoard()
    const words = (text) => fc.constantFrom(...text.split(' '))
    const start = fc.constantFrom(
      ...['read', 'write', 'expect', 'dump', 'pin', 'pin EN_3V3', 'pin EN_1V8', 'pin RESET_N'],
      ...['i2cset -y 1 0x1c', 'i2cget -y 1 0x1c', 'i2ctransfer -y 1', 'i2cdump', 'sleep'],
    )
    const operand = words('0 1 1 0x1c tw3801 0x19 c w i r1 r0 w0@0x1c w1@0x1c w2@0x1c -m # é')
    const line = fc.tuple(start, fc.array(operand, { maxLength: 4 }))
    await fc.assert(
      fc.asyncProperty(line, async ([command, operands]) => {
        const { error } = await type(['force', command, ...operands].join(' '))
        const [has3V3, has1V8] = railsOf(board)
        expect([error?.kind === 'internal' && error.message, has1V8 > has3V3]).toEqual([
          false,
          false,
        ])
        expect(demo.violations.splice(0).join()).not.toContain('reset itself')
      }),
      { ...SEED, numRuns: 1500 },
    )
  })
})

describe('scripts', () => {
  test('a script stops at the first line that fails, and a bad line stops it before the first', async () => {
    const { bench, memory } = await poweredBoard()
    const run = (text) => bench.call('console.runScript', { text })
    const results = await run('# start\n\nwrite 0x48 1 7\nexpect 0x48 1 8\nwrite 0x48 2 7')
    expect(results.map(({ line, ok }) => [line, ok])).toEqual([
      [3, true],
      [4, false],
    ])
    await expect(run('write 0x48 2 7\nfrob')).rejects.toThrow('Line 2')
    await expect(run('write 0x48 2 7\ni2cset -y 1 0x1c 1')).rejects.toThrow('Line 2')
    expect(memory.bytes[2]).toBe(2 ^ 0x5a)
  })

  test('a preview reads a shell script, names what it breaks, and writes nothing', async () => {
    const { bench, type } = await poweredBoard()
    const text = 'DEV=0x1c\ni2cset -y 1 $DEV 0x19 5\nsleep 0.01\ni2cset -y 1 $DEV 0x01 0x63'
    const { script, rows, findings, canRun } = await bench.call('console.preview', { text })
    expect(rows[0].decoded).toBe('CVBS Channel Gain: CVBS Gain = 5')
    expect([canRun, findings]).toMatchObject(['forced', [{ code: 'receiver-mode', line: 3 }]])
    expect((await type('read tw3801 0x19')).value).toBe(0x40)
    await bench.call('console.runScript', { text: script, force: true })
    expect((await type('read tw3801 0x01')).value).toBe(0x63)
  })

  test("a console script with a mistake is not read as a shell's, which would drop its lines", async () => {
    const { bench } = await poweredBoard()
    const text = 'write 0x48 1\ni2cset -y 1 0x48 2 3'
    await expect(bench.call('console.preview', { text })).rejects.toThrow('Line 1')
  })

  test('a script that could not be followed runs only by force', async () => {
    const { bench } = await poweredBoard()
    const path = fileWith('if [ -e /x ]; then\ni2cset -y 1 0x48 1 2\nfi')
    const text = await bench.call('console.load', { path, asImport: true })
    expect((await bench.call('console.preview', { text })).canRun).toBe('forced')
    await expect(bench.call('console.runScript', { text })).rejects.toMatchObject({
      code: 'not-followed',
    })
  })

  test('a pulled cable ends a script at that line', async () => {
    const { bench, demo } = await poweredBoard()
    bench.subscribe(() => bench.state.job?.detail === 'Line 2' && demo.setFaults(['unplug']))
    const text = 'read 0x48 0\nread 0x48 1\nread 0x48 2'
    const results = await bench.call('console.runScript', { text })
    expect(results.map(({ error }) => error?.code)).toEqual([undefined, 'unplugged'])
  })
})

describe('the bus log', () => {
  test('is searched, and its export imports as the writes that arrived', async () => {
    const { bench, type } = await poweredBoard()
    await bench.call('busLog.clear')
    await type('write tw3801 0x19 7', 'write 0x48 1 2', 'write 0x49 1 2')
    const filter = { withBackground: false }
    const found = await bench.call('busLog.read', { ...filter, search: 'GAIN write' })
    expect(found).toMatchObject([{ device: 0x1c, address: 0x19, value: 7 }])
    const { content } = await bench.call('busLog.toFile', filter)
    const { writes } = await bench.call('import.read', { path: fileWith(content) })
    expect(writes.map(({ device, address, value }) => [device, address, value])).toEqual([
      [0x1c, 0x19, 7],
      [0x48, 1, 2],
    ])
  })

  test("of the demo's invented registers cannot be run on a real board", async () => {
    const demo = await demoBench('serdes')
    const { content } = await demo.call('busLog.toFile', { withBackground: false })
    const { bench, demo: desk } = await poweredBoard(serdesProfile(undefined))
    const text = await bench.call('console.load', { path: fileWith(content), asImport: true })
    expect((await bench.call('console.preview', { text })).canRun).toBe('no')
    await expect(bench.call('console.runScript', { text, force: true })).rejects.toMatchObject({
      code: 'invented-map',
    })
    expect(desk.violations).toEqual([])
  })
})
