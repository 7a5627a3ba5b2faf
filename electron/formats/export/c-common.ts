import { hex } from '@shared/numbers'
import { inCComment } from '../escape'
import { missingAddressNote } from './job'
import type { ExportJob } from './job'

export function blockComment(lines: string[]): string[] {
  return ['/*', ...lines.map((line) => ` * ${inCComment(line)}`.trimEnd()), ' */']
}

export function lineComments(lines: string[], indent: string): string[] {
  return lines.map((line) => `${indent}/* ${inCComment(line)} */`)
}

/** An address that the datasheet lacks comes from the user's map, or stops the build. */
export function addressMacros({ powerUp }: ExportJob): string[] {
  return powerUp.flatMap((step) => {
    if (step.kind !== 'write' || !step.register.symbol) return []
    const { symbol, address } = step.register
    const definition =
      address === undefined
        ? `#error "${missingAddressNote(step.register)}"`
        : `#define ${symbol} ${hex(address)}`
    return [`#ifndef ${symbol}`, definition, '#endif', '']
  })
}
