// The real node-hid binary, under umockdev, on a virtual board that runs in real time.
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { json } from 'node:stream/consumers'
import { systemClock } from '@shared/base/clock'
import { onTestFailed, onTestFinished } from 'vitest'
import { CLI } from './cli'
import { hardware, tempFolder } from './rig'

const FRAME_BYTES = 67

let rigCount = 0
/** A claim on a bridge's path holds for the whole machine, so no two rigs may share one. */
const nextDeviceName = () => `hidraw${process.pid}-${rigCount++}`

function usbDescription({ vendorId, productId, usbInterface }, deviceName) {
  const [vendor, product] = [vendorId, productId].map((id) => id.toString(16).padStart(4, '0'))
  const usb = '/devices/pci0000:00/usb1/1-1'
  const hidName = `0003:${vendor}:${product}.0001`.toUpperCase()
  const hid = `${usb}/1-1:1.${usbInterface}/${hidName}`
  return `P: ${hid}/hidraw/${deviceName}
N: ${deviceName}
E: DEVNAME=/dev/${deviceName}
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
  const requests = createServer((socket) => answer(socket).catch(() => undefined))
  async function answer(socket) {
    for await (const frame of socket) {
      await systemClock.sleep(1)
      const report = frame.subarray(2, 2 + frame[1])
      const kind = String.fromCharCode(frame[0])
      if (kind === 'o') bridge.output(report)
      if (kind === 's') bridge.setFeature(report)
      const reply = kind === 'g' ? bridge.getFeature(report[0]).slice(0, report.length) : report
      flush()
      socket.write(Buffer.concat([Buffer.of(0, reply.length, ...reply)], FRAME_BYTES))
    }
  }
  const flush = () => bridge.outbox.splice(0).forEach((report) => input.write(report))
  const flushing = setInterval(flush, 1)
  onTestFinished(() => clearInterval(flushing))
  const env = { SHIM_INPUT: join(folder, 'input'), SHIM_REQUESTS: join(folder, 'requests') }
  await Promise.all([
    once(inputs.listen(env.SHIM_INPUT), 'listening'),
    once(requests.listen(env.SHIM_REQUESTS), 'listening'),
  ])
  onTestFinished(() => [inputs, requests].forEach((server) => server.close()))
  return env
}

export async function plugIn(profile, program = [process.execPath, CLI]) {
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
  const deviceName = nextDeviceName()
  writeFileSync(description, usbDescription(parts.device.info, deviceName))
  writeFileSync(profilePath, JSON.stringify(profile))
  const env = { ...process.env, ...(await serveBridge(parts.device.bridge, folder)) }

  let startCount = 0
  /** Starts a program that sees the bridge. `kill` signals the program itself, not umockdev. */
  function start(command, moreEnv = {}) {
    const pidFile = join(folder, `pid-${startCount++}`)
    const withShim = 'echo $$ >"$1"; shift; LD_PRELOAD="$0:$LD_PRELOAD" exec "$@"'
    const child = spawn(
      'umockdev-run',
      ['-d', description, '--', 'sh', '-c', withShim, shim, pidFile, ...command],
      {
        env: { ...env, ...moreEnv },
      },
    )
    let stderr = ''
    child.stderr.on('data', (text) => (stderr += text))
    onTestFailed(() => console.error(`${command[0]} said:\n${stderr}`))
    const status = once(child, 'exit').then(([code]) => code)
    const kill = (signal) => process.kill(Number(readFileSync(pidFile, 'utf8')), signal)
    onTestFinished(
      () => void (child.exitCode === null && child.signalCode === null && kill('SIGKILL')),
    )
    return { child, status, kill, stderr: () => stderr }
  }

  const commandOf = (...words) => [...program, ...words, '--board', profilePath]

  async function run(...words) {
    const { child, status, stderr } = start(commandOf(...words, '--json'))
    return { ...(await json(child.stdout)), status: await status, stderr: stderr() }
  }
  return { ...parts, start, commandOf, run }
}
