// One HTML file with no scripts and no outside references, which prints well.
import { oldResultsOf, type Project } from '@shared/project'
import { REPORT_STYLE } from '@shared/files/report-style'
import type { Result } from '@shared/project/results'
import type { Step } from '@shared/board/sequence'
import type { Signoff } from '@shared/signoff'
import { STATUS_WORDS, VERDICT_WORDS } from '@shared/signoff/headline'
import { describeOldResult, OLD_RESULTS_NOTE, pastRuns } from '@shared/signoff/past-runs'
import { SOURCE_MEANINGS } from '@shared/base/source'
import { KIT_MODELS } from '../../models/kits'
import { countCharts, modelCharts } from './charts'
import { firstPage } from './first-page'
import { figure, markup, paragraph, section, table, timeOf, toned } from './html'
import { svgChart } from './svg-chart'
import { BLANK_CHECKSUM } from '../checksum'

const MAX_LISTED_RUNS = 30

interface Report {
  project: Project
  signoff: Signoff
  steps: Step[]
}

function history(project: Project): string[] {
  const runs = pastRuns(project)
  const rows = runs
    .slice(0, MAX_LISTED_RUNS)
    .map(({ evidence, title, verdict, summary, staleness }) => [
      timeOf(evidence.recordedAt),
      title,
      staleness ? toned('stale', STATUS_WORDS.stale) : toned(verdict, VERDICT_WORDS[verdict]),
      evidence.source,
      [summary, staleness].join(' '),
    ])
  const unlisted = runs.length - rows.length
  return [
    table(['Time (UTC)', 'Run', 'Result', 'Source', 'What it showed'], rows, 'brief'),
    unlisted > 0 ? paragraph(`The project holds ${unlisted} earlier runs.`, true) : '',
  ]
}

function oldResult(result: Result): string[] {
  return [
    `<h3>${markup(result.title)} <span class="quiet">${result.source}, ${markup(timeOf(result.recordedAt))} UTC</span></h3>`,
    paragraph(describeOldResult(result)),
    table(
      [],
      result.figures.map(({ label, value, source }) => [label, value, source]),
    ),
    ...result.charts.map((chart) => figure(chart.title, chart.source, svgChart(chart))),
  ]
}

export function reportHtml({ project, signoff, steps }: Report): string {
  const stepRows = steps.map((step, index) => [
    String(index + 1),
    step.title,
    step.kind === 'write' ? `${step.fields}. ${step.reason}` : step.reason,
  ])
  const assumptions = KIT_MODELS[project.kit]
    .assumptions(project)
    .map(({ label, value, reason }) => [label, value, reason])
  const oldResults = oldResultsOf(project).flatMap(oldResult)
  const sections = [
    firstPage(project, signoff),
    section('Charts', [...modelCharts(project), ...countCharts(signoff)]),
    section('Runs, newest first', history(project)),
    section('Power-up sequence', [table(['', 'Step', 'Why'], stepRows)]),
    section('Where the numbers come from', [
      table([], Object.entries(SOURCE_MEANINGS), 'labelled'),
      '<h3>What the models assume</h3>',
      table(['Subject', 'Value', 'Reason'], assumptions),
    ]),
    section(
      'Results from a version 1 project',
      oldResults.length > 0 ? [paragraph(OLD_RESULTS_NOTE), ...oldResults] : [],
    ),
  ]
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<!-- ${BLANK_CHECKSUM} -->
<title>${markup(project.name)}</title>
<style>${REPORT_STYLE}</style>
</head>
<body>
${sections.filter(Boolean).join('\n')}
</body>
</html>
`
}
