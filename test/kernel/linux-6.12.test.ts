import { describe, expect, test } from 'vitest'
import {
  checkAbsentRead,
  checkCommands,
  checkCp2112,
  checkExports,
  checkGpio,
  checkRecoveryFromKernel,
  checkSystem,
  checkTwin,
  linkbench,
} from './checks'
import { AS_USER, UNTIL_BOUND, useDesk } from './rig/desk'

const desk = useDesk('6.12')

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
  for (const check of [checkTwin, checkExports, checkRecoveryFromKernel, checkCommands])
    check(desk, 'ft260')
})

describe('mcp2221', () => {
  for (const check of [checkTwin, checkGpio, checkExports, checkRecoveryFromKernel, checkCommands])
    check(desk, 'mcp2221')

  test('with a sensor driver loaded, the hand-back resets the TW3801, as Linkbench warns', async () => {
    const { demo } = await desk.plug('mcp2221', { isFromFactory: true })
    await desk.run('insmod /modules/jc42.ko')
    expect(await desk.run(`${AS_USER} ${linkbench('mcp2221', 'bringup')}`)).toMatch(
      /jc42.*resets a TW3801.*blacklist hid_mcp2221/,
    )
    await desk.run(UNTIL_BOUND)
    expect(demo.violations).toEqual([expect.stringContaining('the TW3801 reset itself')])

    demo.violations.length = 0
    await desk.run('rmmod hid_mcp2221 && sleep 1 && udevadm settle')
    const out = await desk.run(`${AS_USER} ${linkbench('mcp2221', 'bringup')}`)
    expect([out.includes('Warning'), demo.link.isUp, demo.violations]).toEqual([false, true, []])
  })
})

checkSystem(desk, /^6\.12\./)
