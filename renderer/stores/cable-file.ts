import type { TextSource } from '@shared/api/define'
import type { CableOptions, Pairing } from '@shared/cable/file'
import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { call } from '../host/api'
import { baseName, chooseFile } from '../host/files'
import { useUi } from './ui'

const FILTER = {
  name: 'Touchstone or loss table',
  extensions: ['s2p', 's4p', 'ts', 'csv', 'txt', 'dat'],
}

/** Makes a file the cable of the project's kit. */
export const useCableFile = defineStore('cable-file', () => {
  /** Kept so that the file can be read again with the other pairing. */
  const lastPath = ref<string>()
  /** The table that is being looked at. With no path, it is pasted. */
  const previewed = shallowRef<TextSource>()

  async function use(request: TextSource & CableOptions): Promise<void> {
    const ui = useUi()
    const { cable, warnings } = await ui.whileReading(baseName(request.path ?? 'the table'), () =>
      call('channel.use', request),
    )
    lastPath.value = request.path
    const message = [`The cable is now ${cable.name}.`, ...warnings].join(' ')
    if (warnings.length > 0) ui.warn(message)
    else ui.tell(message)
  }

  /** A Touchstone file says what its numbers are. A table is shown first. */
  async function load(path: string): Promise<void> {
    if (/\.(s\d+p|ts)$/i.test(path)) await use({ path })
    else previewed.value = { path }
  }

  async function choose(): Promise<void> {
    const path = await chooseFile(FILTER)
    if (path) await load(path)
  }

  /** After a restart only the loss is left, so the file has to be chosen again. */
  async function setPairing(pairing: Pairing): Promise<void> {
    const path = lastPath.value ?? (await chooseFile(FILTER))
    if (path) await use({ path, pairing })
  }

  return { previewed, use, load, choose, setPairing }
})
