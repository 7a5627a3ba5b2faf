// A guest with a port to plug kits into, for the tests of one file.
import { systemClock } from '@shared/base/clock'
import { afterAll, beforeAll, beforeEach, expect } from 'vitest'
import { hardware, rig } from '../../support/rig'
import { boot, prepareKernel } from './guest'
import { DESIGNS, fillShare } from './share'

export const AS_USER = 'setpriv --reuid 1000 --regid 1000 --init-groups'
export const UNTIL_BOUND = `timeout 60 sh -c 'until [ -e /dev/i2c-0 ]; do sleep 0.1; done'`

/** Outputs that rest where the starter wiring is off, as the kernel can use no pin but a GPIO. */
const MCP2221_AS_GPIO = [0x10, 0x10, 0x08, 0x10]
const BY_HAND = [
  ['RESET_N', 0],
  ['EN_3V3', 1],
  ['EN_1V8', 1],
  ['RESET_N', 1],
]

/** The model takes longer over a new setting than hid-cp2112 waits, and then remembers it. */
async function warmedUp(profile) {
  const { kit, powerUp, ...parts } = await rig({ profile, clock: systemClock })
  await powerUp()
  await kit.close()
  return parts
}

export function useDesk(series) {
  let guest
  const desk = {
    release: '',
    complaints: '',

    /** Runs a shell line as root, and returns what it printed. */
    async run(command, expectedStatus = 0) {
      const { status, out } = await guest.sh(command)
      expect(status, `${command}\n${out}`).toBe(expectedStatus)
      return out
    },

    /** A new kit on the port, once the kernel has probed it. */
    async plug(name, { isPowered = false, isFromFactory = false, prepare = undefined } = {}) {
      guest.usb.unplug()
      await desk.run(
        'rmmod witness jc42 2>/dev/null; while [ -e /sys/bus/usb/devices/1-1 ]; do sleep 0.1; done; dmesg -C',
      )
      const { profile } = DESIGNS[name]
      const parts =
        profile.kit === 'serdes'
          ? await warmedUp(profile)
          : hardware({ profile, clock: systemClock })
      const { device, board } = parts
      device.setPluggedIn(false)
      if (!isFromFactory) device.world.flash.pinBytes = MCP2221_AS_GPIO
      device.setPluggedIn(true)
      prepare?.(parts)
      for (const [signal, level] of isPowered ? BY_HAND : []) {
        board.setSignal(signal, level)
        await systemClock.sleep(5)
      }
      guest.usb.plug({ ...device.info, kind: profile.boards[0].bridge.kind, twin: device.bridge })
      await desk.run(`${UNTIL_BOUND} && sleep 0.5 && udevadm settle`)
      const rails = () => [board.levels().EN_3V3, board.levels().EN_1V8]
      return { ...parts, rails }
    },

    /** Loads the driver around a design's regmap export, and returns the result of its init. */
    async loadRegmap(name, address, gpioChip) {
      const load = `insmod /share/${name}/witness.ko ${gpioChip ? `chip=${gpioChip}` : ''}`
      const bind = `echo witness ${address} >/sys/bus/i2c/devices/i2c-0/new_device`
      const out = await desk.run(`${load} && ${bind} && dmesg | grep linkbench_init`)
      return Number(/linkbench_init: (.*)/.exec(out)[1])
    },
  }

  beforeAll(async () => {
    const work = await prepareKernel(series)
    desk.complaints = await fillShare(work)
    guest = await boot(work)
    await desk.run('cp /project/resources/udev/*.rules /etc/udev/rules.d')
    await desk.run('python3 /project/test/kernel/rig/start_udevd.py')
    desk.release = await desk.run('uname -r')
  })
  beforeEach(({ task }) => void guest.trace(`# ${task.name}`))
  afterAll(() => guest?.stop())
  return desk
}
