import type { TextFile } from '@shared/api/files'
import { describeTransfer, type BusLogEntry, type BusLogFilter } from '@shared/api/registers'
import type { ConnectionState } from '@shared/api/state'
import { INVENTED_MARK } from '@shared/chips/isl76322-map'
import type { Clock } from '@shared/base/clock'
import { toCsv } from '@shared/files/csv'
import { hex } from '@shared/base/numbers'
import type { BusEvent } from '../../chips/device'
import { showsInventedRegisters } from './connection-facts'

const MAX_KEPT = 10_000
const MAX_READ = 500
const CSV_COLUMNS = ['time_s', 'action', 'device', 'address', 'value', 'name', 'decoded', 'source']

/** The latest traffic. Polling is kept apart, so that it cannot push the user's own out. */
export class BusLog {
  private foreground: BusLogEntry[] = []
  private background: BusLogEntry[] = []
  private count = 0

  logger(clock: Clock, background: boolean): (event: BusEvent) => void {
    return (event) => {
      const entries = background ? this.background : this.foreground
      entries.push({ ...event, id: ++this.count, timeMs: clock.nowMs(), background })
      if (entries.length > MAX_KEPT) entries.shift()
    }
  }

  read(filter: BusLogFilter): BusLogEntry[] {
    return this.matching(filter).slice(-MAX_READ)
  }

  /** A transfer that failed has an action of its own, so that no reader takes it for a write. */
  toFile(filter: BusLogFilter, connection: ConnectionState): TextFile {
    const byte = (value?: number): string => (value === undefined ? '' : hex(value))
    const rows = this.matching(filter).map((entry) => [
      (entry.timeMs / 1000).toFixed(6),
      entry.failed ? `failed ${entry.action}` : entry.action,
      ...[entry.device, entry.address, entry.value].map(byte),
      entry.target,
      entry.decoded,
      connection.source,
    ])
    const title = showsInventedRegisters(connection) ? [[`# With ${INVENTED_MARK}`]] : []
    return { name: 'bus-log.csv', content: toCsv([...title, CSV_COLUMNS, ...rows]) }
  }

  clear(): void {
    this.foreground = []
    this.background = []
  }

  private matching({ withBackground, withReads = true, search = '' }: BusLogFilter): BusLogEntry[] {
    const words = search.toLowerCase().split(/\s+/).filter(Boolean)
    const hasWords = (entry: BusLogEntry): boolean => {
      const text = `${describeTransfer(entry)} ${entry.target} ${entry.decoded}`.toLowerCase()
      return words.every((word) => text.includes(word))
    }
    return [...this.foreground, ...(withBackground ? this.background : [])]
      .filter((entry) => withReads || entry.action !== 'read')
      .filter((entry) => words.length === 0 || hasWords(entry))
      .sort((a, b) => a.id - b.id)
  }
}
