import type { TextSource } from '@shared/api/define'
import { fingerprint } from '@shared/base/fingerprint'
import type { CableFile, CableOptions, Pairing } from '@shared/cable/file'
import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import { call } from '../host/api'
import { baseName, chooseFile } from '../host/files'
import { useUi } from './ui'

const FILTER = {
  name: 'Touchstone or loss table',
  extensions: ['s2p', 's4p', 'ts', 'csv', 'txt', 'dat'],
}

/** It stays the same when the file's length or impedance is changed in the project. */
function readingKey({ name, points, impedance }: Omit<CableFile, 'lengthM'>): string {
  const asMeasured = impedance?.isRenormalised
    ? impedance.otherLossDb
    : points.map(([, lossDb]) => lossDb)
  return fingerprint([name, asMeasured])
}

/** Makes a file the cable of the project's kit. */
export const useCableFile = defineStore('cable-file', () => {
  /** Where each cable came from, so that it can be read again with the other pairing. */
  const paths = new Map<string, string>()
  /** The table that is being looked at. With no path, it is pasted. */
  const previewed = shallowRef<TextSource>()

  async function use(request: TextSource & CableOptions): Promise<void> {
    const ui = useUi()
    const { cable, warnings } = await ui.whileReading(baseName(request.path ?? 'the table'), () =>
      call('channel.use', request),
    )
    if (request.path) paths.set(readingKey(cable), request.path)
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

  /** A project keeps only the loss, so after a restart the file has to be chosen again. */
  async function chooseAgain(name: string): Promise<string | null> {
    const { button } = await useUi().ask({
      title: `Choose ${name} again`,
      message:
        'The project keeps only the loss for one port numbering. The other is read from the file.',
      buttons: ['Choose the file…'],
    })
    return button ? chooseFile(FILTER) : null
  }

  async function setPairing(file: CableFile, pairing: Pairing): Promise<void> {
    const path = paths.get(readingKey(file)) ?? (await chooseAgain(file.name))
    if (!path) return
    // What was entered for one file says nothing about another.
    if (baseName(path) !== file.name) return use({ path, pairing })
    const impedance = file.impedance && (file.impedance.isRenormalised ? 'link' : 'file')
    await use({ path, pairing, fileLengthM: file.lengthM, impedance })
  }

  return { previewed, use, load, choose, setPairing }
})
