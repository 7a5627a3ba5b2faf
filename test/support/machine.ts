import { NodeHidBackend } from '../../electron/bridges/node-hid-backend'

export const MCP2221_ID = { vendorId: 0x04d8, productId: 0x00dd }
export const FT260_ID = { vendorId: 0x0403, productId: 0x6030 }

/** node-hid as it behaves on a machine with these devices and these troubles. */
export function machine({
  platform = 'linux',
  hidraw = [],
  libusb = [],
  hidden = [],
  isForbidden = false,
  device = undefined,
}) {
  const openedWith = []
  const load = (driver) => ({
    devicesAsync: async () => (driver === 'hidraw' ? hidraw : libusb),
    HIDAsync: {
      async open(path) {
        openedWith.push(driver)
        return device ?? Promise.reject(new Error(`cannot open device with path ${path}`))
      },
    },
  })
  const backend = new NodeHidBackend({
    platform,
    load,
    findHiddenInterfaces: async () =>
      hidden.map((entry) => ({ deviceFile: '/dev/bus/usb/001/007', hidrawPaths: [], ...entry })),
    isForbidden: async () => isForbidden,
  })
  return Object.assign(backend, { openedWith })
}
