import { hasCode, type LinkbenchError } from '@shared/base/errors'
import type { HidBackend } from '../../bridges/hid-port'

/** The same backend, which also reports the first call on each port that finds it unplugged or dead. */
export function watchForUnplug(
  backend: HidBackend,
  onUnplugged: (error: LinkbenchError) => void,
): HidBackend {
  return {
    list: (id) => backend.list(id),
    async open(path) {
      const port = await backend.open(path)
      let isOver = false
      const watched = async <T>(call: Promise<T>): Promise<T> => {
        try {
          return await call
        } catch (error) {
          if (!isOver && hasCode(error, 'unplugged', 'usb-error')) {
            isOver = true
            onUnplugged(error as LinkbenchError)
          }
          throw error
        }
      }
      return {
        write: (report) => watched(port.write(report)),
        read: (timeoutMs) => watched(port.read(timeoutMs)),
        sendFeature: (report) => watched(port.sendFeature(report)),
        getFeature: (id, size) => watched(port.getFeature(id, size)),
        close() {
          isOver = true
          return port.close()
        },
      }
    },
  }
}
