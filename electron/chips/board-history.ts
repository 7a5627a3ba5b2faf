import type { Level, Signal } from '@shared/board/signals'

const MAX_CHANGES = 200

export interface SignalChange {
  signal: Signal
  level: Level
  timeMs: number
}

/** A write that no setting of the project stands for, so that reading the settings would miss it. */
export interface ExtraWrite {
  device: number
  address: number
  /** Undefined after a transfer of several bytes, or one that may not have arrived. */
  value?: number
  /** The far end has a supply of its own, so a power-up does not take such a write back. */
  isFarEnd?: boolean
  /** It went on to the PHY. */
  isToPhy?: boolean
}

/** What was done to a board on this connection that reading it cannot show. */
export class BoardHistory {
  /** Oldest first. Setting a signal to where it is adds nothing. */
  readonly changes: SignalChange[] = []
  /** True from the first power-up on: nothing then happened that is not listed here. */
  isWhole = false
  private readonly writes = new Map<string, ExtraWrite>()

  /** The last to each register, unless a power-up has taken it back. */
  get extraWrites(): ExtraWrite[] {
    return [...this.writes.values()]
  }

  lastChange(signal: Signal): SignalChange | undefined {
    return this.changes.filter((change) => change.signal === signal).at(-1)
  }

  noteSignal(change: SignalChange): void {
    if (this.lastChange(change.signal)?.level === change.level) return
    this.changes.push(change)
    if (this.changes.length > MAX_CHANGES) this.changes.shift()
  }

  noteWrite(write: ExtraWrite): void {
    this.writes.set(`${write.device} ${write.address}`, write)
  }

  notePowerUp(): void {
    for (const [key, { isFarEnd }] of this.writes) if (!isFarEnd) this.writes.delete(key)
    this.isWhole = true
  }
}
