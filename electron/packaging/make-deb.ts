#!/usr/bin/env -S node --import tsx
// Stands in for fpm, which is a download, so that tests can make the deb with no network.
// electron-builder calls it when CUSTOM_FPM_PATH names it. Releases use fpm itself.
import { execFileSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import {
  chmodSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { parseArgs } from 'node:util'
import { gzipSync } from 'node:zlib'

const DOCS = 'usr/share/doc/linkbench'
const text = { type: 'string' } as const
const list = { type: 'string', multiple: true } as const

// Any other option is refused, so that a setting in the builder's file cannot be dropped unseen.
const { values: given, positionals: mappings } = parseArgs({
  allowPositionals: true,
  options: {
    source: { ...text, short: 's' },
    target: { ...text, short: 't' },
    depends: { ...list, short: 'd' },
    force: { type: 'boolean' },
    log: text,
    'deb-recommends': list,
    'deb-compression': text,
    'deb-priority': text,
    'after-install': text,
    'after-remove': text,
    architecture: text,
    category: text,
    description: text,
    iteration: text,
    license: text,
    maintainer: text,
    name: text,
    package: text,
    url: text,
    vendor: text,
    version: text,
  },
})
const version = [given.version, given.iteration].filter(Boolean).join('-')
const root = mkdtempSync(join(tmpdir(), 'linkbench-deb-'))

function put(path: string, content: string | Buffer, mode = 0o644): void {
  mkdirSync(dirname(join(root, path)), { recursive: true })
  writeFileSync(join(root, path), content, { mode })
}

function changelog(): string {
  return `${given.name} (${version}) stable; urgency=medium

  * Linkbench ${given.version}.

 -- ${given.maintainer}  ${new Date().toUTCString().replace('GMT', '+0000')}
`
}

function control(sizeBytes: number): string {
  const fields = {
    Package: given.name,
    Version: version,
    Architecture: given.architecture,
    Maintainer: given.maintainer,
    'Installed-Size': Math.ceil(sizeBytes / 1024),
    Depends: given.depends?.join(', '),
    Recommends: given['deb-recommends']?.join(', '),
    Section: given.category,
    Priority: given['deb-priority'],
    Homepage: given.url,
    Description: given.description,
  }
  return Object.entries(fields)
    .map(([name, value]) => (value ? `${name}: ${value}\n` : ''))
    .join('')
}

/** Gives every entry a mode that does not depend on the umask, and returns the files. */
function settleModes(): string[] {
  const entries = readdirSync(root, { recursive: true, encoding: 'utf8' }).sort()
  for (const path of ['.', ...entries].map((entry) => join(root, entry))) {
    const isExecutable = (statSync(path).mode & 0o100) !== 0 && !/\.(so(\.\d+)?|node)$/.test(path)
    chmodSync(path, isExecutable ? 0o755 : 0o644)
  }
  return entries.filter((entry) => statSync(join(root, entry)).isFile())
}

function checksumLine(file: string): string {
  const sum = createHash('md5')
    .update(readFileSync(join(root, file)))
    .digest('hex')
  return `${sum}  ${file}\n`
}

function build(): void {
  if (given.target !== 'deb' || given['deb-compression'] !== 'gz')
    throw new Error('This makes only a deb with gzip. For more, unset CUSTOM_FPM_PATH.')
  for (const mapping of mappings) {
    const at = mapping.lastIndexOf('=')
    cpSync(mapping.slice(0, at), join(root, mapping.slice(at + 1)), { recursive: true })
  }
  put(
    `${DOCS}/changelog${given.iteration ? '.Debian' : ''}.gz`,
    gzipSync(changelog(), { level: 9 }),
  )
  const files = settleModes()

  put(
    'DEBIAN/control',
    control(files.reduce((sum, file) => sum + statSync(join(root, file)).size, 0)),
  )
  put('DEBIAN/md5sums', files.map(checksumLine).join(''))
  put('DEBIAN/postinst', readFileSync(given['after-install']!), 0o755)
  put('DEBIAN/postrm', readFileSync(given['after-remove']!), 0o755)
  const level = process.env.ELECTRON_BUILDER_COMPRESSION_LEVEL ?? 6
  execFileSync('dpkg-deb', [
    '--root-owner-group',
    '-Zgzip',
    `-z${level}`,
    '--build',
    root,
    given.package!,
  ])
}

process.umask(0o022)
try {
  build()
} finally {
  rmSync(root, { recursive: true })
}
