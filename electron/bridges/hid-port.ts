// The seam between Linkbench and USB. Real and virtual bridges both sit behind it.

export interface UsbId {
  vendorId: number
  productId: number
}

export interface HidDeviceInfo extends UsbId {
  /** Valid only until the device is unplugged. */
  path: string
  usbInterface: number
  serialNumber?: string
  /** The Linux module that opening it takes it from, and that closing hands it back to. */
  kernelDriver?: string
}

/** Reports start with their ID. A method that fails rejects with `unplugged` or `usb-error`. */
export interface HidPort {
  write(report: number[]): Promise<void>
  /** Resolves to undefined when nothing arrives in time. */
  read(timeoutMs: number): Promise<Uint8Array | undefined>
  sendFeature(report: number[]): Promise<void>
  /** `size` includes the ID. */
  getFeature(id: number, size: number): Promise<Uint8Array>
  close(): Promise<void>
}

export interface HidBackend {
  list(id: UsbId): Promise<HidDeviceInfo[]>
  open(path: string): Promise<HidPort>
}

/** The most reports that an operating system queues for us. */
const MAX_QUEUED_REPORTS = 64

/** Reads until nothing comes for `quietMs`, and returns the last report. */
export async function drain(port: HidPort, quietMs = 0): Promise<Uint8Array | undefined> {
  let last: Uint8Array | undefined
  for (let count = 0; count < MAX_QUEUED_REPORTS; count++) {
    const report = await port.read(quietMs)
    if (!report) break
    last = report
  }
  return last
}

/** Skips stray reports. Undefined when the wanted one does not come. */
export async function readMatching(
  port: HidPort,
  timeoutMs: number,
  isWanted: (id: number) => boolean,
): Promise<Uint8Array | undefined> {
  for (let count = 0; count < MAX_QUEUED_REPORTS; count++) {
    const report = await port.read(timeoutMs)
    if (!report || isWanted(report[0])) return report
  }
  return undefined
}
