import { hex } from '@shared/base/numbers'
import type { RegisterRef } from '@shared/board/sequence'
import { inCComment } from '../escape'
import { missingAddressNote, type ExportJob } from './job'

export function blockComment(lines: string[]): string[] {
  return ['/*', ...lines.map((line) => ` * ${inCComment(line)}`.trimEnd()), ' */']
}

export function lineComments(lines: string[], indent: string): string[] {
  return lines.map((line) => `${indent}/* ${inCComment(line)} */`)
}

/** An address that the datasheet lacks comes from the user's map, or stops the build. */
export function addressMacros({ powerUp }: ExportJob): string[] {
  const registers = powerUp.flatMap((step) => ('register' in step ? [step.register] : []))
  const bySymbol = new Map(registers.map((register) => [register.symbol, register]))
  return [...bySymbol].flatMap(([symbol, register]) => {
    if (!symbol) return []
    const definition =
      register.address === undefined
        ? `#error "${missingAddressNote(register)}"`
        : `#define ${symbol} ${hex(register.address)}`
    return [`#ifndef ${symbol}`, definition, '#endif', '']
  })
}

export function macroOrAddress({ symbol, address }: RegisterRef): string {
  return symbol ?? hex(address!)
}
