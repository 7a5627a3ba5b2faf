// What to do about a USB problem, on each operating system.

import { existsSync } from 'node:fs'

const RULES_FILES = ['/etc', '/usr/lib'].map((root) => `${root}/udev/rules.d/70-linkbench.rules`)

export function udevRemedy(installed = RULES_FILES.find((path) => existsSync(path))): string {
  if (!installed)
    return `Run "linkbench udev-rules | sudo tee ${RULES_FILES[0]}" and "sudo udevadm control --reload". Then replug the bridge.`
  return `The udev rules are in ${installed}, so replug the bridge. Over SSH, also join the group plugdev and log in again.`
}

export function libraryRemedy(platform: NodeJS.Platform): string {
  return platform === 'linux'
    ? 'Install libusb and libudev: "sudo apt install libusb-1.0-0 libudev1".'
    : 'Install Linkbench again, in the build for this processor.'
}

export function busyRemedy(platform: NodeJS.Platform): string {
  if (platform === 'darwin') {
    return 'It may be in use: macOS lets only one program open it. Close the other, or replug it.'
  }
  return platform === 'win32'
    ? "It may be in use. Close the maker's utility and any other Linkbench, or replug it."
    : 'It may be in use. Close other programs that use it, or replug it.'
}

export function blacklistRemedy(module: string): string {
  return (
    `Keep the kernel off the bridge: put "blacklist ${module}" in /etc/modprobe.d/linkbench.conf ` +
    `and run "sudo rmmod ${module}".`
  )
}

export function kernelDriverRemedy(module: string): string {
  return `${blacklistRemedy(module)} With or without that, Linkbench needs permission. ${udevRemedy()}`
}
