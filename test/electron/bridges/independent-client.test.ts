import { I2CBusMCP2221 } from '@johntalton/i2c-bus-mcp2221'
import { MCP2221 } from '@johntalton/mcp2221'
import { expect, test } from 'vitest'
import { poweredRig } from '../../support/rig'

test('an independent MCP2221 client reads and writes the virtual TW3801', async () => {
  const { device, clock, demo, kit } = await poweredRig({ bridge: 'mcp2221' })
  let answers
  let roundTrips = 0
  const readable = new ReadableStream({
    type: 'bytes',
    start: (controller) => void (answers = controller),
  })
  const writable = new WritableStream({
    write(command) {
      const report = new Uint8Array(65)
      report.set(
        ArrayBuffer.isView(command)
          ? new Uint8Array(command.buffer, command.byteOffset, command.byteLength)
          : new Uint8Array(command),
        1,
      )
      roundTrips++
      clock.advance(1)
      device.bridge.output(report)
      answers.enqueue(device.bridge.outbox.shift())
    },
  })
  const bus = I2CBusMCP2221.from(new MCP2221({ readable, writable }))

  const { buffer } = await bus.readI2cBlock(0x1c, 0x00, 1)
  expect([...(ArrayBuffer.isView(buffer) ? buffer : new Uint8Array(buffer))]).toEqual([0x80])
  expect(roundTrips).toBe(6)
  await bus.writeI2cBlock(0x1c, 0x19, 1, Uint8Array.of(0x2a))
  expect(roundTrips).toBe(9)
  expect(await kit.modem().read(0x19)).toBe(0x2a)
  expect(demo.violations).toEqual([])
})
