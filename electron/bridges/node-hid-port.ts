import type * as NodeHid from 'node-hid'
import { silentBridgeError } from './errors'
import type { HidPort } from './hid-port'

export const CALL_DEADLINE_MS = 3000
const LONGEST_REPORT_BYTES = 64

export function withDeadline<T>(operation: Promise<T>, timeoutMs: number): Promise<T> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(silentBridgeError()), timeoutMs)
    operation.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

interface Owner {
  /** node-hid has no error codes, so the owner finds out what a failure means. */
  explain(failure: unknown): Promise<Error>
  onClosed(): Promise<void>
}

/** Reads have a timeout and there is no data listener, so nothing is pending when it closes. */
export function nodeHidPort(device: NodeHid.HIDAsync, { explain, onClosed }: Owner): HidPort {
  const guarded = <T>(operation: () => Promise<T>): Promise<T> => {
    const result = Promise.resolve()
      .then(operation)
      .catch(async (failure) => Promise.reject(await explain(failure)))
    return withDeadline(result, CALL_DEADLINE_MS)
  }
  return {
    async write(report) {
      await guarded(() => device.write(report))
    },
    async read(timeoutMs) {
      const report = await guarded(() => device.read(timeoutMs))
      return report?.length ? report : undefined
    },
    async sendFeature(report) {
      await guarded(() => device.sendFeatureReport(report))
    },
    // Windows may refuse a size below that of the device's longest report.
    getFeature: (id, size) =>
      guarded(() =>
        device
          .getFeatureReport(id, size)
          .catch(() => device.getFeatureReport(id, LONGEST_REPORT_BYTES)),
      ),
    async close() {
      const closing = Promise.resolve().then(() => device.close())
      await withDeadline(closing, CALL_DEADLINE_MS).catch(() => undefined)
      await onClosed()
    },
  }
}
