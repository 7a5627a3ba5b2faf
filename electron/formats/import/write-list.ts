// Millions of writes repeat a few, so each is decoded once, and crosses between threads once.
import type { ImportedWrite } from '@shared/files/imports'

type Kind = Omit<ImportedWrite, 'line'>

export interface PackedWrites {
  kinds: Kind[]
  /** For each write, its index in `kinds` and then its line. */
  pairs: Uint32Array
}

export class WritePacker {
  /** Of all, even those that are not kept. */
  count = 0
  private readonly kinds: Kind[] = []
  private readonly indexOf = new Map<string, number>()
  private readonly pairs: number[] = []

  constructor(
    private readonly maxKept: number,
    private readonly namesBuses: boolean,
    private readonly decode: (address: number, value: number) => Pick<Kind, 'name' | 'fields'>,
  ) {}

  /** `held` is what the register then holds, if it is the chip's. */
  add(
    { device, bus, mask, line }: { device?: number; bus?: string; mask?: number; line: number },
    address: number,
    value: number,
    held: number | undefined,
  ): void {
    if (this.count++ >= this.maxKept) return
    const key = `${device} ${address} ${value} ${mask} ${held} ${bus}`
    if (!this.indexOf.has(key)) {
      const decoded = held === undefined ? undefined : this.decode(address, held)
      const kind = { device: device ?? null, address, value, mask, ...decoded }
      this.indexOf.set(key, this.kinds.push(this.namesBuses ? { ...kind, bus } : kind) - 1)
    }
    this.pairs.push(this.indexOf.get(key)!, line)
  }

  packed(): PackedWrites {
    return { kinds: this.kinds, pairs: Uint32Array.from(this.pairs) }
  }
}

export function unpackWrites({ kinds, pairs }: PackedWrites): ImportedWrite[] {
  return Array.from({ length: pairs.length / 2 }, (_, index) => {
    const { device, address, value, mask, name, fields, bus } = kinds[pairs[2 * index]]
    return { device, address, value, mask, line: pairs[2 * index + 1], name, fields, bus }
  })
}
