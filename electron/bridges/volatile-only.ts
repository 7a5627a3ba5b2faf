// The last gate before USB. It passes only reports known to change nothing permanent, so no
// driver, present or future, can write a bridge's flash or one-time memory, or reset it.
import type { BridgeKind } from '@shared/board/bridges'
import { hex } from '@shared/base/numbers'
import type { HidPort } from './hid-port'

type Rule = (report: number[]) => boolean

const MCP2221_COMMANDS = [0x10, 0x40, 0x50, 0x51, 0x60, 0x61, 0x90, 0x91, 0x93, 0x94, 0xb0]
const FT260_REQUESTS = [0x02, 0x03, 0x05, 0x06, 0x07, 0x08, 0x09, 0x20, 0x22]

const ALLOWED: Record<BridgeKind, { output: Rule; feature: Rule }> = {
  mcp2221: {
    output: ([id, command]) => id === 0 && MCP2221_COMMANDS.includes(command),
    feature: () => false,
  },
  cp2112: {
    output: ([id]) => [0x10, 0x11, 0x12, 0x14, 0x15, 0x17].includes(id),
    feature: ([id]) => [0x02, 0x04, 0x06].includes(id),
  },
  ft260: {
    output: ([id]) => id === 0xc2 || (id >= 0xd0 && id <= 0xde),
    feature: ([id, request]) => id === 0xb0 || (id === 0xa1 && FT260_REQUESTS.includes(request)),
  },
}

export function volatileOnly(kind: BridgeKind, port: HidPort): HidPort {
  const gate = (isAllowed: Rule, send: (report: number[]) => Promise<void>) => {
    return async (report: number[]) => {
      if (!isAllowed(report)) {
        const start = report.slice(0, 2).map((byte) => hex(byte))
        throw new Error(`the report ${start.join(' ')} may not be sent to a ${kind}`)
      }
      await send(report)
    }
  }
  return {
    write: gate(ALLOWED[kind].output, (report) => port.write(report)),
    sendFeature: gate(ALLOWED[kind].feature, (report) => port.sendFeature(report)),
    read: (timeoutMs) => port.read(timeoutMs),
    getFeature: (id, size) => port.getFeature(id, size),
    close: () => port.close(),
  }
}
