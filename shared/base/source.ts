/** Where a number came from. Readings from a demo kit are modelled. */
export const SOURCES = ['measured', 'datasheet', 'modelled', 'assumed'] as const
export type Source = (typeof SOURCES)[number]

export const SOURCE_MEANINGS: Record<Source, string> = {
  measured: 'Read from a real board.',
  datasheet: "Stated in the chip's datasheet.",
  modelled: 'Computed by a model, or read from a demo kit. Not a measurement.',
  assumed: 'Rests on a value that no document gives.',
}

/** What a count stands for is assumed, so even a real board's BER is no pure measurement. */
export function berSourceOf(countSource: Source): Source {
  return countSource === 'measured' ? 'assumed' : countSource
}

/** Where all are the same, a panel can say it once. */
export function commonSource(sources: Source[]): Source | undefined {
  return new Set(sources).size === 1 ? sources[0] : undefined
}

/** A constant that no document gives, with the reason for its value. */
export interface Assumption {
  label: string
  value: string
  reason: string
  /** A verdict moves with it, so it stands on the report's first page. */
  isKey?: boolean
}
