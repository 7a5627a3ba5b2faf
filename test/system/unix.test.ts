// What needs symbolic links and socket files. test/kernel/ has the real sysfs and udev.
import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { findHiddenInterfaces } from '../../electron/bridges/linux-usb'
import { takeLock, isLocked } from '../../electron/system/process-lock'
import { FT260_ID, machine, MCP2221_ID } from '../support/machine'
import { tempFolder } from '../support/rig'

test('a process lock that is a file, as on macOS, is taken over once it is dead', async () => {
  const folder = tempFolder()
  vi.stubEnv('TMPDIR', folder)
  vi.spyOn(process, 'platform', 'get').mockReturnValue('darwin')
  onTestFinished(() => void vi.restoreAllMocks().unstubAllEnvs())
  const first = await takeLock('a')
  expect([await isLocked('a'), await takeLock('a')]).toEqual([true, undefined])
  // A kill leaves the socket's file, with nothing behind it.
  const [path] = readdirSync(folder).map((name) => join(folder, name))
  renameSync(path, `${path}.kept`)
  await first.release()
  renameSync(`${path}.kept`, path)
  expect(await isLocked('a')).toBe(false)
  await (await takeLock('a')).release()
})

describe('Linux', () => {
  function sysfsWith({ hidDriver = undefined, hidraw = undefined }) {
    const sysfs = tempFolder()
    const hid = '1-2:1.0/0003:0403:6030.0007'
    const files = {
      '1-2/idVendor': '0403',
      '1-2/idProduct': '6030',
      '1-2/busnum': '1',
      '1-2/devnum': '7',
      '1-2:1.0/bInterfaceClass': '03',
      '1-2:1.1/bInterfaceClass': '02',
      ...(hidDriver && { [`${hid}/uevent`]: '' }),
      ...(hidraw && { [`${hid}/hidraw/${hidraw}/dev`]: '' }),
    }
    const pathOf = (name) => join(sysfs, 'bus/usb/devices', name)
    for (const [name, text] of Object.entries(files)) {
      mkdirSync(dirname(pathOf(name)), { recursive: true })
      writeFileSync(pathOf(name), `${text}\n`)
    }
    if (hidDriver) symlinkSync(`../drivers/${hidDriver}`, pathOf(`${hid}/driver`))
    return sysfs
  }
  const found = { path: '1-2:1.0', deviceFile: '/dev/bus/usb/001/007', hidrawPaths: [] }
  const held = { ...found, kernelDriver: 'hid_ft260' }

  test.each([
    ["6.12's driver", { hidDriver: 'ft260' }, [held]],
    [
      "6.1's, with its deaf hidraw",
      { hidDriver: 'ft260', hidraw: 'hidraw4' },
      [{ ...held, hidrawPaths: ['/dev/hidraw4'] }],
    ],
    ['no driver, after a kill', {}, [found]],
    ['the generic driver', { hidDriver: 'hid-generic', hidraw: 'hidraw4' }, []],
  ])('sysfs tells what needs libusb, with %s', async (_, state, expected) => {
    const sysfs = sysfsWith(state)
    expect(await findHiddenInterfaces(FT260_ID, sysfs)).toEqual(expected)
    expect(await findHiddenInterfaces(MCP2221_ID, sysfs)).toEqual([])
  })

  test('each of two bridges is listed once, by the way that works for it', async () => {
    const listed = (...paths) => paths.map((path) => ({ path, interface: 0 }))
    const backend = machine({
      hidraw: listed('/dev/hidraw4', '/dev/hidraw5'),
      libusb: listed('1-2:1.0', '1-3:1.0'),
      hidden: [{ ...held, hidrawPaths: ['/dev/hidraw4'] }],
    })
    expect((await backend.list(FT260_ID)).map(({ path }) => path)).toEqual([
      '/dev/hidraw5',
      '1-2:1.0',
    ])
  })

  test('the udev rules give access to every bridge without their lines that name a group', () => {
    const lines = readFileSync('resources/udev/70-linkbench.rules', 'utf8').split('\n')
    const kept = lines.filter((line) => !line.includes('GROUP=') && line.includes('"uaccess"'))
    expect(kept.map((line) => /idProduct}=="(\w+)"/.exec(line)[1])).toEqual([
      '00dd',
      'ea90',
      '6030',
    ])
  })
})
