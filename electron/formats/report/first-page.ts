// All that a reader who stops after one page needs.
import { describeRisks } from '@shared/ber/sequential-test'
import { BRIDGES } from '@shared/board/bridges'
import { CHIPS } from '@shared/chips'
import { describeCable, describeSettings } from '@shared/project/describe'
import { KITS } from '@shared/kits'
import { formatBer, formatPercent, hex } from '@shared/base/numbers'
import { ownProfile, type Project } from '@shared/project'
import type { Signoff } from '@shared/signoff'
import { describeSignoff, sourcesOf, STATUS_WORDS, verdictWords } from '@shared/signoff/headline'
import { VERSION } from '@shared/app/version'
import { scanInUse } from '@shared/signoff/kept-setting'
import { describeTuning } from '@shared/signoff/wording'
import { KIT_MODELS } from '../../models/kits'
import { markup, paragraph, section, table, timeOf, toned } from './html'

const ASSUMED_BER_NOTE =
  'The error count is measured. The BER rests on what a count stands for, which is assumed: see below.'

function boardWords(project: Project): string {
  const profile = ownProfile(project)
  if (!profile) return 'No real board was used.'
  const boards = profile.boards.map(({ bridge, chips }) => {
    const parts = chips.map(({ role, address }) => `${CHIPS[role].name} at ${hex(address)}`)
    return `${parts.join(' and ')}, through a ${BRIDGES[bridge.kind].name}`
  })
  return `${profile.name}: ${boards.join('; ')}`
}

function designRows(project: Project, { goal }: Signoff): string[][] {
  const kit = KITS[project.kit]
  const scan = scanInUse(project)
  const target = `A ${kit.berName} under ${formatBer(goal.targetBer)} at ${formatPercent(goal.confidence)} confidence.`
  return [
    ['Board', boardWords(project)],
    ['Cable', describeCable(project)],
    ['Conditions', kit.describeConditions(project)],
    ['Settings', describeSettings(project)],
    ...(scan ? [['Scan', `${describeTuning(scan.tuning)} Source: ${scan.source}.`]] : []),
    ['Target', `${target} ${describeRisks(goal)}`],
  ]
}

function byline(project: Project, { checks }: Signoff): string {
  const times = checks.flatMap(({ needsBoard, evidence }) =>
    needsBoard && evidence ? evidence.recordedAt : [],
  )
  const lastRun = times.sort().at(-1)
  return [
    `${KITS[project.kit].name}: link evaluation report${project.author && ` by ${project.author}`}.`,
    ...(lastRun ? [`Last run ${timeOf(lastRun)} UTC.`] : []),
    `Linkbench ${VERSION}.`,
  ].join(' ')
}

export function firstPage(project: Project, signoff: Signoff): string {
  const { verdict, checks } = signoff
  const origin = verdict === 'pass' ? ` (${signoff.source})` : ''
  const checkRows = checks.map((check) => [
    check.title,
    toned(check.status, STATUS_WORDS[check.status]),
    sourcesOf(check).join(', '),
    check.summary,
  ])
  const hasAssumedBer = checks.some((check) => sourcesOf(check).includes('assumed'))
  const cautions = signoff.cautions.map(
    ({ message }) => `<p>${markup(toned('open', 'Warning.'))} ${markup(message)}</p>`,
  )
  const assumptions = KIT_MODELS[project.kit]
    .assumptions(project)
    .filter(({ isKey }) => isKey)
    .map(({ label, value, reason }) => [label, `${value}. ${reason}`])
  const notes = project.notes.split('\n').filter((line) => line.trim() !== '')
  return [
    '<div class="first-page">',
    `<h1>${markup(project.name)}</h1>`,
    paragraph(byline(project, signoff), true),
    `<div class="verdict ${verdict}"><b>Sign-off: ${verdictWords(signoff)}${origin}</b>${paragraph(describeSignoff(signoff))}${cautions.join('')}</div>`,
    section('Checklist', [
      table(['Check', 'Status', 'Source', 'Evidence'], checkRows, 'brief'),
      hasAssumedBer ? paragraph(ASSUMED_BER_NOTE, true) : '',
    ]),
    section('Design', [table([], designRows(project, signoff), 'labelled')]),
    section('Assumptions that matter', [table([], assumptions, 'labelled')]),
    section(
      'Notes',
      notes.map((line) => paragraph(line)),
    ),
    '</div>',
  ].join('\n')
}
