import { describe, expect, test } from 'vitest'
import {
  checkAbsentRead,
  checkCommands,
  checkCp2112,
  checkExports,
  checkGpio,
  checkSystem,
  checkTwin,
} from './checks'
import { useDesk } from './rig/desk'

const desk = useDesk('6.1')

describe('cp2112', () => {
  for (const check of [
    checkTwin,
    checkAbsentRead,
    checkGpio,
    checkExports,
    checkCp2112,
    checkCommands,
  ])
    check(desk, 'cp2112')
})

describe('ft260', () => {
  for (const check of [checkTwin, checkAbsentRead, checkExports, checkCommands])
    check(desk, 'ft260')
})

// No tool and no export can work through this kernel's driver. Linkbench does not use it.
describe('mcp2221', () => {
  test("the kernel's faults: its probe jams the bus, and it reads a low input as high", async () => {
    const { board } = await desk.plug('mcp2221', { isPowered: true })
    await desk.run('i2cget -y 0 0x1c 0', 2)
    await desk.run('gpioget gpiochip0 3')
    board.setSignal('RESET_N', 1)
    expect([await desk.run('gpioget gpiochip0 3'), board.level(3)]).toEqual(['1', 0])
  })

  checkCommands(desk, 'mcp2221')
})

checkSystem(desk, /^6\.1\./)
