// The built UI, as both the browser host and the desktop window get it.
import { createHash } from 'node:crypto'
import { readFile } from 'node:fs/promises'
import { extname, join } from 'node:path'
import { REPORT_STYLE } from '@shared/files/report-style'

const CONTENT_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
}

/** The report's preview is a frame that inherits this policy. */
const REPORT_STYLE_HASH = createHash('sha256').update(REPORT_STYLE).digest('base64')

export const SECURITY_HEADERS = {
  'Content-Security-Policy':
    `default-src 'none'; script-src 'self'; style-src 'self' 'sha256-${REPORT_STYLE_HASH}'; ` +
    "font-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
}

/** `path` has no leading slash. Only the names that the build makes can match. */
export async function readAsset(
  folder: string,
  path: string,
): Promise<{ body: Buffer; headers: Record<string, string> } | undefined> {
  const name = path || 'index.html'
  const type = CONTENT_TYPES[extname(name)]
  if (!type || !/^(assets\/)?\w[\w.-]*$/.test(name)) return undefined
  const body = await readFile(join(folder, name)).catch(() => undefined)
  return body && { body, headers: { ...SECURITY_HEADERS, 'Content-Type': type } }
}
