// A minimal Debian 12 in a folder, from the mirror that this machine uses.
import { execFile, execFileSync } from 'node:child_process'
import { copyFileSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { promisify } from 'node:util'

const USER = 'engineer'
const DEADLINE_MS = 480_000

function run([program, ...words]) {
  return promisify(execFile)(program, words, { timeout: DEADLINE_MS, maxBuffer: 2 ** 26 })
}

function linesOf(program, ...words) {
  return execFileSync(program, words, { encoding: 'utf8' }).trim().split('\n')
}

export async function makeDebianRoot() {
  if (process.getuid() !== 0)
    throw new Error('These tests make a root folder, so run them as root.')
  const folder = mkdtempSync(join(tmpdir(), 'linkbench-debian-'))
  const [mirror] = linesOf(
    'apt-get',
    'indextargets',
    '--format=$(REPO_URI)',
    'Release: bookworm',
    'Origin: Debian',
  )
  // Such as a proxy.
  const aptOptions = linesOf('apt-config', 'dump', '--no-empty', 'Acquire')
    .filter((line) => !line.includes('IndexTargets'))
    .map((line) => `--aptopt=${line}`)
  // Waiting for the disk after each file takes most of an install.
  const options = ['--variant=apt', '--mode=root', '--dpkgopt=force-unsafe-io', ...aptOptions]
  await run(['mmdebstrap', ...options, 'bookworm', folder, mirror])
  for (const file of ['/etc/hosts', '/etc/resolv.conf']) copyFileSync(file, folder + file)

  const enter = ['unshare', '--mount', 'sh', resolve('test/package/enter-root.sh'), folder]
  const asRoot = async (...words) => (await run([...enter, ...words])).stdout
  await asRoot('useradd', '--create-home', USER)
  await asRoot('apt-get', 'update')
  return {
    folder,
    home: `/home/${USER}`,
    asRoot,
    /** The command line that runs `words` as an ordinary user. They may begin with variables. */
    asUser: (...words) => [
      ...enter,
      ...['setpriv', '--reuid', USER, '--regid', USER, '--init-groups'],
      ...['env', '-C', `/home/${USER}`, `HOME=/home/${USER}`, ...words],
    ],
    async install(deb) {
      copyFileSync(deb, join(folder, 'linkbench.deb'))
      return asRoot('apt-get', 'install', '-y', '--no-install-recommends', '/linkbench.deb')
    },
    remove: () => rmSync(folder, { recursive: true }),
  }
}
