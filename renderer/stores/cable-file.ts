import type { Pairing } from '@shared/cable-file'
import { defineStore } from 'pinia'
import { ref } from 'vue'
import { call } from '../host/api'
import { baseName, chooseFile } from '../host/files'
import { useUi } from './ui'

const FILTER = { name: 'Touchstone or loss table', extensions: ['s2p', 's4p', 'ts', 'csv', 'txt'] }

/** Makes a file the cable of the project's kit. */
export const useCableFile = defineStore('cable-file', () => {
  /** Kept so that the file can be read again with the other pairing. */
  const lastPath = ref<string>()

  async function load(path: string, pairing?: Pairing): Promise<void> {
    const ui = useUi()
    const { cable, warnings } = await ui.whileReading(baseName(path), () =>
      call('channel.use', { path, pairing }),
    )
    lastPath.value = path
    ui.tell([`The cable is now ${cable.name}.`, ...warnings].join(' '))
  }

  async function choose(): Promise<void> {
    const path = await chooseFile(FILTER)
    if (path) await load(path)
  }

  /** After a restart only the loss is left, so the file has to be chosen again. */
  async function setPairing(pairing: Pairing): Promise<void> {
    const path = lastPath.value ?? (await chooseFile(FILTER))
    if (path) await load(path, pairing)
  }

  return { load, choose, setPairing }
})
