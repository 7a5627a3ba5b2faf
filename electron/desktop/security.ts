// The window shows the built UI and nothing else, and nothing in it reaches a network.
import { app, protocol, session, type BrowserWindow, type IpcMainInvokeEvent } from 'electron'
import { BUILT } from '../bench/locations'
import { readAsset } from '../web/assets'

const SCHEME = 'app'
export const APP_URL = `${SCHEME}://linkbench/`

/** Must run before the app is ready. */
export function lockDownEarly(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, codeCache: true } },
  ])
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ^NOTFOUND')
  app.commandLine.appendSwitch('no-proxy-server')
  app.on('web-contents-created', (_, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-navigate', (event) => event.preventDefault())
    contents.on('will-attach-webview', (event) => event.preventDefault())
  })
}

/** Resolves once the page has been asked for and sent. */
export function serveUi(): Promise<void> {
  return new Promise((resolve) => {
    // Deprecated, but protocol.handle first loads Node's fetch library, which delays the first paint.
    protocol.registerBufferProtocol(SCHEME, async ({ url }, send) => {
      const asset = await readAsset(BUILT.renderer, new URL(url).pathname.slice(1))
      resolve()
      send(
        asset
          ? { data: asset.body, headers: asset.headers }
          : { data: Buffer.alloc(0), statusCode: 404 },
      )
    })
  })
}

export function lockDownSession(): void {
  const { defaultSession } = session
  // The spelling checker would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
  defaultSession.setSpellCheckerLanguages([])
  defaultSession.setPermissionRequestHandler((_, permission, decide) =>
    decide(permission === 'clipboard-sanitized-write'),
  )
}

export function isFromOurPage(event: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  const frame = event.senderFrame
  return (
    event.sender === window.webContents && frame?.parent === null && frame.url.startsWith(APP_URL)
  )
}
