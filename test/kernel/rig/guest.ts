// Boots a Debian kernel, and runs shell lines in it. Its only ways out are three read-only folders
// and one USB port.
import { execFile, spawn } from 'node:child_process'
import { once } from 'node:events'
import { createWriteStream, mkdirSync, openSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { setTimeout as sleep } from 'node:timers/promises'
import { promisify } from 'node:util'
import { UsbPort } from './usb-port'

const ANSWER_DEADLINE_MS = 200_000
/** With `norandmaps` a program is at the same address each time, so QEMU translates it only once. */
const FOR_SPEED = 'norandmaps init_on_alloc=0 mitigations=off cryptomgr.notests'

/** Holds the unpacked kernel from run to run, and the logs of the last one. */
export async function prepareKernel(series) {
  const work = join(tmpdir(), 'linkbench-kernel', series)
  rmSync(join(work, 'share'), { recursive: true, force: true })
  mkdirSync(join(work, 'share'), { recursive: true })
  await promisify(execFile)('sh', [join(__dirname, 'prepare.sh'), series, work])
  return work
}

function qemuArguments(work) {
  const shares = Object.entries({ usr: '/usr', project: resolve('.'), share: join(work, 'share') })
  const readOnly = 'security_model=none,readonly=on,multidevs=remap'
  return [
    '-accel tcg -cpu qemu64 -smp 1 -m 1024 -nic none -nodefaults -display none -no-reboot'.split(
      ' ',
    ),
    ['-kernel', join(work, 'vmlinuz'), '-initrd', join(work, 'initrd')],
    ['-append', `console=ttyS0 panic=-1 ${FOR_SPEED}`],
    ['-serial', `file:${join(work, 'console.log')}`],
    '-chardev stdio,id=shell -device virtio-serial-pci -device virtserialport,chardev=shell'.split(
      ' ',
    ),
    ['-chardev', `socket,id=usb,path=${join(work, 'share/usb')}`],
    ['-device', 'qemu-xhci', '-device', 'usb-redir,chardev=usb'],
    ...shares.map(([tag, path]) => ['-virtfs', `local,path=${path},mount_tag=${tag},${readOnly}`]),
  ].flat()
}

export async function boot(work) {
  const server = createServer().listen(join(work, 'share/usb'))
  await once(server, 'listening')
  const connected = once(server, 'connection')
  // The twins must answer within the 50 ms that hid-cp2112 waits, so they go before QEMU.
  const qemu = spawn('nice', ['qemu-system-x86_64', ...qemuArguments(work)], {
    stdio: ['pipe', 'pipe', openSync(join(work, 'qemu.log'), 'w')],
  })
  const exited = once(qemu, 'exit')
  process.on('exit', () => qemu.kill())
  const fail = (what) => Promise.reject(new Error(`The guest ${what}. Its logs are in ${work}.`))
  const whileAlive = (waiting) =>
    Promise.race([
      waiting,
      exited.then(() => fail('stopped')),
      sleep(ANSWER_DEADLINE_MS, undefined, { ref: false }).then(() => fail('hangs')),
    ])

  const log = createWriteStream(join(work, 'trace.log'))
  const trace = (line) => log.write(`${performance.now().toFixed(1)} ${line}\n`)
  const usb = new UsbPort((await whileAlive(connected))[0], trace)
  const lines = createInterface(qemu.stdout)[Symbol.asyncIterator]()
  const nextLine = async () => (await whileAlive(lines.next())).value ?? fail('stopped')
  await nextLine()

  async function sh(command) {
    trace(`$ ${command}`)
    qemu.stdin.write(`${Buffer.from(command).toString('base64')}\n`)
    const [status, text = ''] = (await nextLine()).split(' ')
    const out = Buffer.from(text, 'base64').toString().trim()
    trace(`= ${status} ${out}`)
    return { status: Number(status), out }
  }

  async function stop() {
    qemu.kill()
    await exited
    server.close()
  }
  return { usb, sh, trace, stop }
}
