// What must hold on every kernel. The kernel, udev, libusb, node-hid and the tools are real; the
// bridges and the chips are our twins.
import { expect, test } from 'vitest'
import { USER_MAP } from '../support/rig'
import { AS_USER, UNTIL_BOUND } from './rig/desk'

const [EIO, ETIMEDOUT] = [-5, -110]
const [ON, OFF] = [
  [1, 1],
  [0, 0],
]
const AS_OUTSIDER = 'setpriv --reuid 1000 --regid 1000 --clear-groups'

const inFolder = (name, command) => `PATH=/share/${name}:$PATH; cd /share/${name}; ${command}`
const script = (name, { hasPins = true, word = 'up' } = {}) => {
  const hooks = hasPins ? 'SET_PIN=set-pin GET_PIN=get-pin' : ''
  return inFolder(name, `I2C_BUS=0 ${hooks} sh linkbench_config.sh ${word}`)
}
export const linkbench = (name, command) => `linkbench ${command} --board /share/${name}/board.json`

/** The kernel's own driver, through i2c-tools and gpiod. */
export function checkTwin(desk, kind) {
  test("the kernel's driver probes it cleanly, and the board stays off", async () => {
    const { demo, rails } = await desk.plug(kind, { isFromFactory: true })
    expect(await desk.run('readlink /sys/bus/i2c/devices/i2c-0/../driver')).toContain(`/${kind}`)
    expect([await desk.run('dmesg -l err,warn'), demo.violations, rails()]).toEqual(['', [], OFF])
  })

  test('i2cset, i2cget, i2ctransfer and i2cdump', async () => {
    const { demo } = await desk.plug(kind, { isPowered: true })
    expect(await desk.run('i2cget -y 0 0x1c 0')).toBe('0x80')
    await desk.run('i2cset -y 0 0x1c 0x19 0x55')
    expect(await desk.run('i2ctransfer -y 0 w1@0x1c 0x19 r1')).toBe('0x55')
    expect(await desk.run('i2cdump -y -r 0-0x4f 0 0x1c b')).toMatch(
      /^(?![^]*XX)[^]*00: 80 60 [^]*10: (.. ){9}55/,
    )
    for (const length of [8, 32, 60])
      expect(await desk.run(`i2ctransfer -y 0 w1@0x1c 0 r${length}`)).toMatch(/^0x80 0x60/)
    expect(demo.violations).toEqual([])
  })

  test('i2cdetect -r finds 0x1C alone, and a refused write leaves the bus working', async () => {
    const { demo } = await desk.plug(kind, { isPowered: true })
    // With a timeout at each absent address, it would take minutes.
    const scan = 'timeout 60 i2cdetect -y -r 0 | tail -n +2 | cut -c5-'
    expect((await desk.run(scan)).split(/\s+/).join('')).toMatch(/^(--){20}1c(--){91}$/)
    await desk.run('i2cset -y 0 0x50 0 0', 1)
    expect([await desk.run('i2cget -y 0 0x1c 0'), demo.violations]).toEqual(['0x80', []])
  })
}

export function checkAbsentRead(desk, kind) {
  test('a register read from an absent address leaves the bus working', async () => {
    await desk.plug(kind, { isPowered: true })
    await desk.run('i2cget -y 0 0x50 0', 2)
    expect(await desk.run('i2cget -y 0 0x1c 0')).toBe('0x80')
  })
}

export function checkGpio(desk, kind) {
  test('gpioset and gpioget', async () => {
    const { board, rails } = await desk.plug(kind)
    // Reading the pin makes it an input, so that a hand can set its wire.
    await desk.run(inFolder(kind, 'get-pin RESET_N'))
    for (const level of [1, 0]) {
      board.setSignal('RESET_N', level)
      const setAndGet = `set-pin EN_3V3 ${level} && get-pin RESET_N`
      expect([await desk.run(inFolder(kind, setAndGet)), rails()]).toEqual([`${level}`, [level, 0]])
    }
  })
}

/** The kernel's hid-ft260 has no GPIO, so that board is powered by hand. */
export function checkExports(desk, kind) {
  const hasPins = kind !== 'ft260'
  const gpioChip = hasPins ? `${kind}_gpio` : undefined
  const plug = (prepare) => desk.plug(kind, { isPowered: !hasPins, prepare })
  const afterPowerDown = hasPins ? OFF : ON

  test('the sh export brings the link up, and the board down', async () => {
    const { demo, rails } = await plug()
    await desk.run(script(kind, { hasPins }))
    expect(demo.link.isUp).toBe(true)
    await desk.run(script(kind, { hasPins, word: 'down' }))
    expect([rails(), demo.violations]).toEqual([afterPowerDown, []])
  })

  test('the Python export brings the link up', async () => {
    const { demo } = await plug()
    await desk.run(inFolder(kind, `python3 ${hasPins ? 'with_pins.py' : 'linkbench_config.py 0'}`))
    expect([demo.link.isUp, demo.violations]).toEqual([true, []])
  })

  test('the regmap export brings the link up, and the board down', async () => {
    const { demo, rails } = await plug()
    expect([await desk.loadRegmap(kind, 0x1c, gpioChip), demo.link.isUp]).toEqual([0, true])
    await desk.run('rmmod witness')
    expect([rails(), demo.violations]).toEqual([afterPowerDown, []])
  })

  test('the regmap export does not take an absent chip for no link, and powers down', async () => {
    const { rails } = await plug()
    const result = await desk.loadRegmap(kind, 0x1e, gpioChip)
    expect([result < 0, result === ETIMEDOUT, rails()]).toEqual([true, false, afterPowerDown])
  })
}

/** The CP2112 alone has a pin for every signal of the SERDES kit. */
export function checkCp2112(desk) {
  test('the regmap export gives -ETIMEDOUT for no link, and -EIO for a stuck bus', async () => {
    const noCable = await desk.plug('cp2112', {
      prepare: ({ demo }) => demo.setFaults(['no-cable']),
    })
    expect([await desk.loadRegmap('cp2112', 0x1c, 'cp2112_gpio'), noCable.rails()]).toEqual([
      ETIMEDOUT,
      ON,
    ])
    const stuck = await desk.plug('cp2112', {
      prepare: ({ demo }) => demo.setFaults(['stuck-bus']),
    })
    expect([await desk.loadRegmap('cp2112', 0x1c, 'cp2112_gpio'), stuck.rails()]).toEqual([
      EIO,
      OFF,
    ])
  })

  test("the kernel's fault: a pin pulses high as it becomes an output", async () => {
    const { demo } = await desk.plug('serializer')
    await desk.run(script('serializer'))
    expect(new Set(demo.violations)).toEqual(new Set(['The 1.8 V rail was above the 3.3 V rail.']))
  })

  test('after "linkbench powerdown" there is no pulse, and the SERDES exports bring the link up', async () => {
    const { demo, board } = await desk.plug('deserializer')
    await desk.run(`${AS_USER} ${linkbench('deserializer', 'powerdown')}`)
    await desk.run(script('serializer'))
    const { txcn } = demo.link.serializer
    expect(txcn).toBe(0x48)
    // The two chips share their reset here. In a product the far end has its own firmware.
    board.watch(() => (demo.link.serializer.registers[USER_MAP.txcn.address] = txcn))
    for (const command of [
      script('deserializer'),
      inFolder('deserializer', 'python3 with_pins.py'),
    ]) {
      await desk.run(command)
      expect([demo.link.isUp, demo.link.deserializer.eq]).toEqual([true, 3])
      await desk.run(script('deserializer', { word: 'down' }))
    }
    expect(await desk.loadRegmap('deserializer', 0x3d, 'cp2112_gpio')).toBe(0)
    expect([demo.link.isUp, demo.violations]).toEqual([true, []])
  })
}

/** 6.12 sends an MCP2221 no cancel, and an FT260 no STOP, after a pointer that nothing answers. */
export function checkRecoveryFromKernel(desk, kind) {
  test("the kernel's fault: a read from an absent address jams the bus; Linkbench frees it", async () => {
    const { demo } = await desk.plug(kind, { isPowered: true })
    await desk.run('i2cget -y 0 0x50 0', 2)
    await desk.run('i2cget -y 0 0x1c 0', 2)
    expect(await desk.run(`${AS_USER} ${linkbench(kind, 'reg get 0')}`)).toContain('= 0x80')
    expect(await desk.run(`${UNTIL_BOUND} && i2cget -y 0 0x1c 0`)).toBe('0x80')
    expect(demo.violations).toEqual([])
  })
}

/** One plug-in serves these in turn: on 6.1 each probe of an MCP2221 takes 25 s. */
export function checkCommands(desk, kind) {
  const asUser = (command) => `${AS_USER} ${linkbench(kind, command)}`
  let kit

  test('a user with no permission is sent to the udev rules', async () => {
    // With no UART interface, nothing of a killed Linkbench's FT260 keeps a driver.
    const prepare = ({ device }) => (device.bridge.modeStraps = 1)
    kit = await desk.plug(kind, { isFromFactory: true, prepare })
    expect(await desk.run(`${AS_OUTSIDER} ${linkbench(kind, 'bringup')}`, 3)).toContain('udev')
  })

  test('a user in plugdev brings the link up, and the kernel gets the bridge back', async () => {
    const out = await desk.run(asUser('bringup'))
    expect(out.includes('[kernel-probe]')).toBe(kind === 'mcp2221')
    await desk.run(UNTIL_BOUND)
    expect([kit.demo.link.isUp, kit.demo.violations]).toEqual([true, []])
  })

  test('a second Linkbench is refused; after a kill of the first it powers the board down', async () => {
    const { demo, board, rails } = kit
    let hasWaited = false
    // With no cable it waits 5 s for a carrier, which is time enough to freeze it.
    demo.setFaults(['no-cable'])
    board.watch((levels) => (hasWaited ||= levels.RESET_N === 0))
    await desk.run(`${asUser('bringup')} >/dev/null 2>&1 & echo $! >/tmp/pid`)
    await expect.poll(() => hasWaited && board.levels().RESET_N, { timeout: 120_000 }).toBe(1)
    await desk.run('sleep 0.5; kill -STOP $(cat /tmp/pid)')
    expect(await desk.run(asUser('powerdown'), 3)).toContain('[bridge-in-use]')
    await desk.run(
      'kill -KILL $(cat /tmp/pid); while [ -e /proc/$(cat /tmp/pid)/fd/0 ]; do sleep 0.1; done',
    )
    expect(rails()).toEqual(ON)
    await desk.run(asUser('powerdown'))
    expect([rails(), demo.violations]).toEqual([OFF, []])
  })
}

export function checkSystem(desk, releasePattern) {
  test('it is the kernel that was asked for, and the regmap exports build with no warning', () => {
    console.log(`Linux ${desk.release}`)
    expect([desk.release, desk.complaints]).toEqual([expect.stringMatching(releasePattern), ''])
  })

  test('with no plugdev group, udev still gives the user at the screen both nodes', async () => {
    const reload = 'touch /etc/udev/rules.d/* && udevadm control --reload'
    await desk.run(`cp /etc/group /tmp/group && sed -i /plugdev/d /etc/group`)
    // Current systemd drops each line that names a missing group. Debian 12's does not yet.
    await desk.run(`sed -i '/GROUP=/d' /etc/udev/rules.d/* && ${reload}`)
    await desk.plug('cp2112')
    const tags = await desk.run(
      'for node in /dev/hidraw0 /sys/bus/usb/devices/1-1; do udevadm info $node | grep "E: TAGS="; done',
    )
    await desk.run(
      `cp /tmp/group /etc/group && cp /project/resources/udev/* /etc/udev/rules.d && ${reload}`,
    )
    expect(tags).toBe('E: TAGS=:uaccess:\nE: TAGS=:uaccess:')
  })

  test('the kernel logged no oops and no WARNING', async () => {
    const [DIED, WARNED] = [1 << 7, 1 << 9]
    expect(Number(await desk.run('cat /proc/sys/kernel/tainted')) & (DIED | WARNED)).toBe(0)
  })
}
