// What a start of Linkbench asks for: the window, or a command.
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { PROJECT_EXTENSION } from '@shared/files/names'

/** Chromium's own, and what the Windows installer and macOS add. No command has an option like these. */
const RUNTIME_SWITCH =
  /^(--(no-sandbox|no-zygote|updated|lang|gtk-version|log-level|user-data-dir|password-store)\b|--(disable|enable|force|use|ozone|remote-debugging)-|-psn_)/

function isProject(word: string): boolean {
  return word.endsWith(`.${PROJECT_EXTENSION}`) && !word.startsWith('-')
}

/** Undefined where the window is wanted. After a `--`, as the launchers put it, comes a command. */
export function commandIn(words: string[]): string[] | undefined {
  const first = words.findIndex((word) => !RUNTIME_SWITCH.test(word))
  if (first < 0 || isProject(words[first])) return undefined
  return words.slice(words[first] === '--' ? first + 1 : first)
}

/** A file manager may give a URL. */
export function projectIn(words: string[], folder: string): string | undefined {
  const name = words.find(isProject)
  return name && (name.startsWith('file://') ? fileURLToPath(name) : resolve(folder, name))
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}
