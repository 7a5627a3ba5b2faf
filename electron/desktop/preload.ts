import type { Transport } from '@shared/api'
import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { CALL_CHANNEL, EVENT_CHANNEL } from './channels'

const transport: Transport = {
  host: 'desktop',
  call: (name, input) => ipcRenderer.invoke(CALL_CHANNEL, name, input),
  subscribe(listener) {
    ipcRenderer.on(EVENT_CHANNEL, (_, event) => listener(event))
  },
  pathOf: async (file) => webUtils.getPathForFile(file),
}

contextBridge.exposeInMainWorld('linkbench', transport)
