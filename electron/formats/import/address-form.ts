// Some analysers print the 7-bit address, and others the byte on the wire with its direction bit.
import { CHIPS } from '@shared/chips'
import { inputError } from '@shared/base/errors'
import type { ImportOptions } from '@shared/files/imports'
import { KITS } from '@shared/kits'
import { hex } from '@shared/base/numbers'
import type { Reading } from '../io/reading'

export class AddressEvidence {
  private readonly written = new Set<number>()
  private readonly read = new Set<number>()
  private readonly answered = new Set<number>()

  note(address: number, isRead: boolean, wasAnswered: boolean): void {
    const addresses = isRead ? this.read : this.written
    addresses.add(address)
    if (wasAnswered) this.answered.add(address)
  }

  decide({ chip }: ImportOptions, reading: Reading): 7 | 8 {
    const [written, read] = [[...this.written], [...this.read]]
    const all = [...written, ...read]
    if (all.length === 0 || written.some((at) => at & 1) || read.some((at) => !(at & 1))) return 7
    if (all.some((at) => at > 0x7f) || read.some((at) => this.written.has(at - 1))) return 8

    // A probe that nothing answered says nothing about which chips are there.
    const present = this.answered.size > 0 ? [...this.answered] : all
    const kits = chip ? [KITS[CHIPS[chip].kit]] : Object.values(KITS)
    const [as7Bit, as8Bit] = [0, 1].map((shift) =>
      present.filter((at) => kits.some(({ i2cAddresses }) => i2cAddresses.includes(at >> shift))),
    )
    if ((as7Bit.length === 0) !== (as8Bit.length === 0)) return as7Bit.length > 0 ? 7 : 8
    const [inDoubt = present[0]] = as8Bit
    const onlyAs7Bit = as7Bit.find((at) => !as8Bit.includes(at))
    if (onlyAs7Bit === undefined) {
      throw inputError(
        'ambiguous-address',
        `${hex(inDoubt)} could be a 7-bit address, or the write byte of ${hex(inDoubt >> 1)}. Say which with --address-bits 7 or 8.`,
      )
    }
    const message = `The addresses are taken as 7-bit, since ${hex(onlyAs7Bit)} then is the chip. ${hex(inDoubt)} is shown as another one.`
    reading.note('warning', 'address-form-assumed', message)
    return 7
  }
}
