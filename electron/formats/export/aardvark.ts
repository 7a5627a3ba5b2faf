import type { TextFile } from '@shared/api/files'
import { hex } from '@shared/base/numbers'
import type { FirmwareStep } from '@shared/board/sequence'
import { inXmlComment } from '../escape'
import { explain, headerLines, joinLines, type ExportJob } from './job'

const LIMITS = 'A batch cannot drive pins, compare or loop. Those steps are marked NOT EXPRESSED.'

const comment = (text: string): string => `  <!-- ${inXmlComment(text)} -->`
const sleep = (ms: number): string => `  <sleep ms="${Math.ceil(ms)}"/>`

function elements(step: FirmwareStep): string[] {
  const device = 'register' in step && hex(step.register.device)
  const write = (bytes: number[], flags = ''): string => {
    const data = bytes.map((byte) => hex(byte).slice(2)).join(' ')
    return `  <i2c_write addr="${device}" count="${bytes.length}" radix="16"${flags}>${data}</i2c_write>`
  }
  const readAndCheck = (address: number, value: number, mask: number): string[] => [
    write([address], ' nostop="1"'),
    `  <i2c_read addr="${device}" count="1"/>`,
    comment(`NOT EXPRESSED: check that the bits ${hex(mask)} read ${hex(value & mask)}.`),
  ]
  if (step.kind === 'wait') return [sleep(step.durationUs / 1000)]
  if (step.kind === 'pin') return [comment(`NOT EXPRESSED: set ${step.signal} to ${step.level}.`)]
  if (step.kind === 'poll-pin') {
    const { signal, level, timeoutMs } = step
    const action = timeoutMs > 0 ? `wait for ${signal} to be` : `check that ${signal} is`
    return [comment(`NOT EXPRESSED: ${action} ${level}.`)]
  }
  const { address, name } = step.register
  if (address === undefined)
    return [comment(`NOT EXPRESSED: the address of ${name} is not known. Enter a register map.`)]
  if (step.kind === 'write') {
    const check = step.verifyMask === 0 ? [] : readAndCheck(address, step.value, step.verifyMask)
    return [write([address, step.value]), ...check]
  }
  // With no loop, a poll becomes its whole timeout and one read.
  return [
    ...(step.timeoutMs > 0 ? [sleep(step.timeoutMs)] : []),
    ...readAndCheck(address, step.expected, step.mask),
  ]
}

export function exportAardvark(job: ExportJob): TextFile[] {
  const content = joinLines([
    '<aardvark>',
    ...[...headerLines(job), LIMITS].map(comment),
    '  <configure i2c="1" spi="0" gpio="0" tpower="0" pullups="1"/>',
    '  <i2c_bitrate khz="100"/>',
    ...job.powerUp.flatMap((step) => [...explain(step).map(comment), ...elements(step)]),
    '</aardvark>',
  ])
  return [{ name: `${job.prefix}_config.xml`, content }]
}
