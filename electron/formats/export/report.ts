// One HTML file with no scripts and no outside references, which prints well.
import { BRIDGES } from '@shared/bridges'
import { CHIPS } from '@shared/chips'
import { describeCable, describeSettings } from '@shared/describe'
import type { Finding } from '@shared/findings'
import { KITS } from '@shared/kits'
import { formatI2cAddress } from '@shared/numbers'
import { resultsOf } from '@shared/project'
import type { Project } from '@shared/project'
import type { Result } from '@shared/results'
import type { Step } from '@shared/sequence'
import { SOURCE_MEANINGS } from '@shared/source'
import { VERSION } from '@shared/version'
import { KIT_MODELS } from '../../models/kits'
import { escapeXml as text } from '../escape'
import { svgChart } from './svg-chart'

const STYLE = `
body { background: #fff; font: 13px/1.5 system-ui, sans-serif; color: #16202b; max-width: 940px; margin: 32px auto; padding: 0 20px; }
h1 { font-size: 24px; margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 17px; margin: 28px 0 8px; border-bottom: 2px solid #16202b; break-after: avoid; }
h3 { font-size: 14px; margin: 18px 0 2px; break-after: avoid; }
p { margin: 4px 0; }
table { border-collapse: collapse; width: 100%; margin: 6px 0; }
th, td { text-align: left; vertical-align: top; padding: 4px 12px 4px 0; border-bottom: 1px solid #d9dfe6; }
tr, figure, section { break-inside: avoid; }
figure { display: inline-block; width: 49%; margin: 8px 0 0; }
figcaption { font-weight: bold; }
svg text { font-size: 11px; fill: #3d4a58; }
.grid { stroke: #e2e7ec; }
.line { fill: none; stroke-width: 1.8; stroke-linecap: round; }
.limit { stroke: #16202b; stroke-dasharray: 4 4; }
.quiet { color: #55626f; font-weight: 400; }
.pass { color: #0a6b45; } .fail { color: #b3261e; } .open { color: #8a5a00; }
@page { margin: 16mm; }
@media print { body { margin: 0; max-width: none; } }`

const VERDICTS = { pass: 'Pass', fail: 'Fail', open: 'Open' }

function table(header: string[], rows: string[][]): string {
  if (rows.length === 0) return ''
  const row = (cells: string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${text(cell)}</${tag}>`).join('')}</tr>`
  return `<table>\n<thead>${row(header, 'th')}</thead>\n${rows.map((cells) => row(cells, 'td')).join('\n')}\n</table>`
}

function setupRows(project: Project): string[][] {
  const { kit, profile } = project
  const boards = (profile?.kit === kit ? profile.boards : []).map(({ name, bridge, chips }) => {
    const parts = chips.map(
      ({ role, address }) => `${CHIPS[role].name} at ${formatI2cAddress(address)}`,
    )
    return [name, `${parts.join('; ')}; through a ${BRIDGES[bridge.kind].name}`]
  })
  return [
    ['Kit', KITS[kit].name],
    ...(boards.length > 0
      ? boards
      : [['Board', 'No real board was used. The steps below assume the usual wiring.']]),
    ['Cable', describeCable(project)],
    ['Conditions', KITS[kit].describeConditions(project)],
    ['Settings', describeSettings(project)],
  ]
}

function resultSection(result: Result, project: Project): string {
  const isCurrent =
    result.cable === describeCable(project) && result.settings === describeSettings(project)
  const scope = isCurrent ? '' : ` For an earlier set-up: ${result.cable}; ${result.settings}.`
  const charts = result.charts.map((chart) => {
    return `<figure><figcaption>${text(chart.title)} <span class="quiet">${chart.source}</span></figcaption>${svgChart(chart)}</figure>`
  })
  // A verdict rests on all of its figures, so a measured count must not vouch for an assumed BER.
  const sources = new Set([result, ...result.figures].map(({ source }) => source))
  return `<section>
<h3>${text(result.title)}: <span class="${result.verdict}">${VERDICTS[result.verdict]}</span> <span class="quiet">${[...sources].join(' and ')}</span></h3>
<p>${text(result.summary)}</p>
<p class="quiet">${text(`Recorded ${result.recordedAt.slice(0, 16).replace('T', ' ')} UTC.${scope}`)}</p>
${table(
  ['Figure', 'Value', 'Source'],
  result.figures.map(({ label, value, source }) => [label, value, source]),
)}
${charts.join('\n')}
</section>`
}

export function reportHtml(project: Project, steps: Step[], findings: Finding[]): string {
  const { assumptions } = KIT_MODELS[project.kit]
  const results = resultsOf(project).map((result) => resultSection(result, project))
  const stepRows = steps.map((step, index) => [
    String(index + 1),
    step.title,
    step.kind === 'write' ? `${step.fields}. ${step.reason}` : step.reason,
  ])
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${text(project.name)}</title>
<style>${STYLE}
</style>
</head>
<body>
<h1>${text(project.name)}</h1>
<p class="quiet">Link evaluation report, from Linkbench ${VERSION}</p>
<h2>Set-up</h2>
${table(['Item', 'As entered'], setupRows(project))}
<h2>Checks</h2>
${findings.map(({ severity, message }) => `<p><b>${severity === 'ok' ? 'OK' : 'Note'}:</b> ${text(message)}</p>`).join('\n')}
<h2>Results</h2>
${results.join('\n') || '<p>Nothing has been run in this project yet.</p>'}
<h2>Power-up sequence</h2>
${table(['', 'Step', 'Why'], stepRows)}
<h2>Where the numbers come from</h2>
${table(['Source', 'Meaning'], Object.entries(SOURCE_MEANINGS))}
${table(
  ['The model assumes', 'Value', 'Reason'],
  assumptions.map(({ label, value, reason }) => [label, value, reason]),
)}
</body>
</html>
`
}
