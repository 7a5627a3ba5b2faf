import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { BrowserWindow, nativeTheme, screen, type Rectangle } from 'electron'
import { BUILT, dataFolder } from '../bench/locations'
import type { Preferences } from '../bench/user-data'
import { APP_URL } from './security'

const MIN_SIZE = { minWidth: 1100, minHeight: 700 }
const FIRST_SIZE = { width: 1360, height: 860 }

function firstSize(): typeof FIRST_SIZE {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize
  return { width: Math.min(FIRST_SIZE.width, width), height: Math.min(FIRST_SIZE.height, height) }
}

function isOnScreen({ x, y, width, height }: Rectangle): boolean {
  const area = screen.getDisplayMatching({ x, y, width, height }).workArea
  return (
    x < area.x + area.width && x + width > area.x && y >= area.y - 10 && y < area.y + area.height
  )
}

/** Read here as well as by the bench, because the window opens while the bench is still loading. */
function restorePreferences(): Preferences['window'] {
  try {
    const { theme, window } = JSON.parse(
      readFileSync(join(dataFolder(), 'preferences.json'), 'utf8'),
    ) as Preferences
    nativeTheme.themeSource = theme
    return window && isOnScreen(window) ? window : undefined
  } catch {
    return undefined
  }
}

export function openWindow(): BrowserWindow {
  const { isMaximized, ...bounds } = restorePreferences() ?? { ...firstSize(), isMaximized: false }
  const window = new BrowserWindow({
    ...bounds,
    ...MIN_SIZE,
    title: 'Linkbench',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#10151b' : '#f3f5f8',
    webPreferences: {
      preload: BUILT.preload,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  })
  if (isMaximized) window.maximize()
  void window.loadURL(APP_URL)
  return window
}
