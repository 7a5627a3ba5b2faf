import type { TestCase } from '@shared/api/production'
import { berSourceOf, type Source } from '@shared/base/source'
import { escapeXml } from './escape'

const ELEMENTS = { failed: 'failure', error: 'error', skipped: 'skipped' }

function caseXml({ name, status, code, message, durationS }: TestCase): string {
  const type = code ? ` type="${escapeXml(code)}"` : ''
  const outcome =
    status === 'passed'
      ? `<system-out>${escapeXml(message)}</system-out>`
      : `<${ELEMENTS[status]} message="${escapeXml(message)}"${type}/>`
  return `    <testcase classname="linkbench" name="${escapeXml(name)}" time="${durationS}">${outcome}</testcase>`
}

interface Suite {
  name: string
  /** Absent when no board was reached. */
  source?: Source
  serial?: string
}

function propertyLines({ source, serial }: Suite): string[] {
  const properties = { source, berSource: source && berSourceOf(source), serial }
  return Object.entries(properties).flatMap(([name, value]) =>
    value === undefined ? [] : `      <property name="${name}" value="${escapeXml(value)}"/>`,
  )
}

export function junitXml(suite: Suite, cases: TestCase[]): string {
  const count = (status: TestCase['status']): number =>
    cases.filter((test) => test.status === status).length
  const counts = `tests="${cases.length}" failures="${count('failed')}" errors="${count('error')}" skipped="${count('skipped')}"`
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<testsuites>',
    `  <testsuite name="${escapeXml(suite.name)}" ${counts}>`,
    '    <properties>',
    ...propertyLines(suite),
    '    </properties>',
    ...cases.map(caseXml),
    '  </testsuite>',
    '</testsuites>',
    '',
  ].join('\n')
}
