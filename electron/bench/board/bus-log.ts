import type { BusLogEntry } from '@shared/api/registers'
import type { Clock } from '@shared/clock'
import type { BusEvent } from '../../chips/register-chip'

const MAX_ENTRIES = 500

/** The latest traffic. Polling is kept apart, so that it cannot push the user's own out. */
export class BusLog {
  private foreground: BusLogEntry[] = []
  private background: BusLogEntry[] = []
  private count = 0

  logger(clock: Clock, background: boolean): (event: BusEvent) => void {
    return (event) => {
      const entries = background ? this.background : this.foreground
      entries.push({ ...event, id: ++this.count, timeMs: clock.nowMs(), background })
      if (entries.length > MAX_ENTRIES) entries.shift()
    }
  }

  read(withBackground: boolean): BusLogEntry[] {
    const entries = [...this.foreground, ...(withBackground ? this.background : [])]
    return entries.sort((a, b) => a.id - b.id).slice(-MAX_ENTRIES)
  }

  clear(): void {
    this.foreground = []
    this.background = []
  }
}
