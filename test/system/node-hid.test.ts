// The real node-hid binary, under umockdev, on a virtual board that runs in real time.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { systemClock } from '@shared/clock'
import { describe, expect, onTestFinished, test } from 'vitest'
import { CLI } from '../support/cli'
import { BRIDGE_KINDS, hardware, profileWith, tempFolder, USER_MAP } from '../support/rig'

const FRAME_BYTES = 67

function usbDescription({ vendorId, productId, usbInterface }) {
  const [vendor, product] = [vendorId, productId].map((id) => id.toString(16).padStart(4, '0'))
  const usb = '/devices/pci0000:00/usb1/1-1'
  const hidName = `0003:${vendor}:${product}.0001`.toUpperCase()
  const hid = `${usb}/1-1:1.${usbInterface}/${hidName}`
  return `P: ${hid}/hidraw/hidraw0
N: hidraw0
E: DEVNAME=/dev/hidraw0
E: SUBSYSTEM=hidraw
L: device=../../../${hidName}

P: ${hid}
E: SUBSYSTEM=hid
E: HID_ID=0003:0000${vendor}:0000${product}
E: HID_NAME=Bridge
E: HID_UNIQ=
H: report_descriptor=0600FF0901A101C0

P: ${usb}/1-1:1.${usbInterface}
E: SUBSYSTEM=usb
E: DEVTYPE=usb_interface
A: bInterfaceNumber=0${usbInterface}

P: ${usb}
E: SUBSYSTEM=usb
E: DEVTYPE=usb_device
A: idVendor=${vendor}
A: idProduct=${product}
`
}

/** Answers the shim. Each request takes a USB frame. */
async function serveBridge(bridge, folder) {
  let input
  const inputs = createServer((socket) => (input = socket.on('error', () => undefined)))
  const requests = createServer(async (socket) => {
    for await (const frame of socket) {
      await systemClock.sleep(1)
      const report = frame.subarray(2, 2 + frame[1])
      const kind = String.fromCharCode(frame[0])
      if (kind === 'o') bridge.output(report)
      if (kind === 's') bridge.setFeature(report)
      const answer = kind === 'g' ? bridge.getFeature(report[0]).slice(0, report.length) : report
      for (const waiting of bridge.outbox.splice(0)) input.write(waiting)
      socket.write(Buffer.concat([Buffer.of(0, answer.length, ...answer)], FRAME_BYTES))
    }
  })
  const env = { SHIM_INPUT: join(folder, 'input'), SHIM_REQUESTS: join(folder, 'requests') }
  await Promise.all([
    once(inputs.listen(env.SHIM_INPUT), 'listening'),
    once(requests.listen(env.SHIM_REQUESTS), 'listening'),
  ])
  onTestFinished(() => [inputs, requests].forEach((server) => server.close()))
  return env
}

async function plugIn(profile) {
  const folder = tempFolder()
  const parts = hardware({ profile, clock: systemClock })
  const [shim, description, profilePath] = ['shim.so', 'usb.umockdev', 'board.json'].map((name) =>
    join(folder, name),
  )
  execFileSync('cc', [
    '-shared',
    '-fPIC',
    '-U_FORTIFY_SOURCE',
    join(__dirname, 'hidraw-shim.c'),
    '-o',
    shim,
    '-ldl',
  ])
  writeFileSync(description, usbDescription(parts.device.info))
  writeFileSync(profilePath, JSON.stringify(profile))
  const env = { ...process.env, ...(await serveBridge(parts.device.bridge, folder)) }

  async function run(...words) {
    const withShim = ['sh', '-c', 'LD_PRELOAD="$0:$LD_PRELOAD" exec "$@"', shim]
    const command = [process.execPath, CLI, ...words, '--board', profilePath, '--json']
    const child = spawn('umockdev-run', ['-d', description, '--', ...withShim, ...command], {
      env,
      stdio: ['ignore', 'pipe', 'inherit'],
    })
    const [output, [status]] = await Promise.all([json(child.stdout), once(child, 'exit')])
    return { status, ...output }
  }
  return { ...parts, run }
}

describe.each(BRIDGE_KINDS)('%s', (bridge) => {
  test('a TW3801 comes up, is examined and read, and goes down', async () => {
    const { run, demo, board } = await plugIn(profileWith('sloc', bridge))
    expect(await run('bringup')).toMatchObject({ status: 0, linkUp: true, source: 'measured' })
    expect((await run('doctor')).findings.map(({ severity }) => severity)).toEqual(
      new Array(10).fill('ok'),
    )
    expect(await run('reg', 'get', '0x44')).toMatchObject({ status: 0, value: 0x38 })
    expect([(await run('powerdown')).status, board.levels().EN_3V3, demo.violations]).toEqual([
      0,
      0,
      [],
    ])
  })

  test('a SERDES pair comes up', async () => {
    const { run, demo, board, profile } = await plugIn(
      profileWith('serdes', bridge, (draft) => (draft.registerMap = USER_MAP)),
    )
    if (profile.boards[0].signals.EN_3V3 === 'manual') board.setSignal('EN_3V3', 1)
    expect(await run('bringup', '--yes')).toMatchObject({ status: 0, linkUp: true })
    expect([demo.link.deserializer.eq, demo.violations]).toEqual([3, []])
  })
})

test('with nobody to do a manual step, the power-up stops before 1.8 V', async () => {
  const { run, demo } = await plugIn(profileWith('serdes', 'mcp2221'))
  expect(await run('bringup')).toMatchObject({ status: 130, linkUp: false })
  expect(demo.violations).toEqual([])
})
