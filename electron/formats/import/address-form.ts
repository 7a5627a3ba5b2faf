// Some analysers print the 7-bit address, and others the byte on the wire with its direction bit.
import { CHIPS } from '@shared/chips'
import { inputError } from '@shared/errors'
import { finding } from '@shared/findings'
import type { Finding } from '@shared/findings'
import type { ImportOptions } from '@shared/imports'
import { KITS } from '@shared/kits'
import { hex } from '@shared/numbers'

export class AddressEvidence {
  private readonly written = new Set<number>()
  private readonly read = new Set<number>()

  note(address: number, isRead: boolean): void {
    ;(isRead ? this.read : this.written).add(address)
  }

  /** How far to shift the file's addresses to the right, and a note if that is not 0. */
  decide(options: ImportOptions): { shift: number; findings: Finding[] } {
    if ((options.addressBits ?? this.infer(options)) === 7) return { shift: 0, findings: [] }
    return {
      shift: 1,
      findings: [
        finding(
          'info',
          'shifted-addresses',
          'The file has 8-bit addresses. They are shown as 7-bit.',
        ),
      ],
    }
  }

  private infer({ chip }: ImportOptions): 7 | 8 {
    const [written, read] = [[...this.written], [...this.read]]
    const all = [...written, ...read]
    if (
      all.length === 0 ||
      written.some((address) => address & 1) ||
      read.some((address) => !(address & 1))
    )
      return 7
    if (
      all.some((address) => address > 0x7f) ||
      read.some((address) => this.written.has(address - 1))
    )
      return 8

    const kits = chip ? [KITS[CHIPS[chip].kit]] : Object.values(KITS)
    const fitsChip = (shift: number): boolean =>
      kits.some(({ i2cAddresses }) =>
        all.some((address) => i2cAddresses.includes(address >> shift)),
      )
    if (fitsChip(0) !== fitsChip(1)) return fitsChip(0) ? 7 : 8
    throw inputError(
      'ambiguous-address',
      `${hex(all[0])} could be a 7-bit address, or the write byte of ${hex(all[0] >> 1)}. Say which with --address-bits 7 or 8.`,
    )
  }
}
