// What to do about a USB problem, on each operating system.

export const UDEV_REMEDY =
  'Copy resources/udev/70-linkbench.rules to /etc/udev/rules.d/, run "sudo udevadm control ' +
  '--reload", and replug the bridge.'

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
  return `${blacklistRemedy(module)} With or without that, Linkbench needs permission. ${UDEV_REMEDY}`
}
