import type { Source } from '@shared/base/source'
import { escapeXml } from '../escape'

/** Markup that is safe as it is. Any plain string is escaped where it is used. */
export interface Markup {
  html: string
}

export type Cell = string | Markup

export function markup(cell: Cell): string {
  return typeof cell === 'string' ? escapeXml(cell) : cell.html
}

export function toned(className: string, words: string): Markup {
  return { html: `<b class="${className}">${escapeXml(words)}</b>` }
}

export function paragraph(words: string, isQuiet = false): string {
  return `<p${isQuiet ? ' class="quiet"' : ''}>${escapeXml(words)}</p>`
}

/** `labelled` keeps the first column on one line, and `brief` all but the last. */
export function table(
  header: string[],
  rows: Cell[][],
  layout: 'labelled' | 'brief' | 'plain' = 'plain',
): string {
  if (rows.length === 0) return ''
  const row = (cells: Cell[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${markup(cell)}</${tag}>`).join('')}</tr>`
  const head = header.length > 0 ? `<thead>${row(header, 'th')}</thead>\n` : ''
  return `<table class="${layout}">\n${head}${rows.map((cells) => row(cells, 'td')).join('\n')}\n</table>`
}

export function figure(title: string, source: Source, svg: string, note?: string): string {
  if (!svg) return ''
  const caption = `<figcaption>${escapeXml(title)} <span class="quiet">${source}</span></figcaption>`
  return `<figure>${caption}${svg}${note ? paragraph(note, true) : ''}</figure>`
}

export function section(title: string, parts: string[]): string {
  const body = parts.filter(Boolean).join('\n')
  return body && `<h2>${escapeXml(title)}</h2>\n${body}`
}

export function timeOf(recordedAt: string): string {
  return recordedAt.slice(0, 16).replace('T', ' ')
}
