import type { Finding } from '@shared/findings'
import type { ImportedRegister, ImportOptions } from '@shared/imports'

/** `device` is 7-bit as far as the file says, and absent where it has none. */
export type Operation =
  /** The pointer and its data, ended by STOP. */
  | { kind: 'write'; line: number; device?: number; data: number[]; mask?: number }
  /** A script has no `values`, but may have their `count`. */
  | {
      kind: 'read'
      line: number
      device?: number
      pointer?: number
      values: number[]
      count?: number
    }
  | { kind: 'nack'; line: number; device: number }
  | { kind: 'delay'; line: number; ms: number }

/** A file's content: a snapshot of registers, or operations in their order. */
export interface Capture {
  format: string
  device?: number
  registers?: ImportedRegister[]
  operations?: Operation[]
  findings: Finding[]
  /** A demo kit gave it, so its addresses say nothing about a real chip. */
  isInvented?: boolean
}

/** Returns undefined when the text is not in this parser's format. */
export type CaptureParser = (text: string, options: ImportOptions) => Capture | undefined

interface Message {
  line: number
  device: number
  isRead: boolean
  bytes: number[]
  pointer?: number
  count?: number
}

/** Turns addresses, bytes and STOPs into operations. An address with no STOP before it is a repeated START. */
export class OperationBuilder {
  private readonly operations: Operation[] = []
  private open: Message | undefined

  address(line: number, device: number, isRead: boolean, count?: number): void {
    const { open } = this
    const isPointer =
      open && !open.isRead && isRead && open.device === device && open.bytes.length === 1
    if (!isPointer) this.close(false)
    this.open = {
      line: isPointer ? open.line : line,
      device,
      isRead,
      bytes: [],
      count,
      pointer: isPointer ? open.bytes[0] : undefined,
    }
  }

  /** The address just given was not acknowledged. */
  refuse(): void {
    if (this.open)
      this.operations.push({ kind: 'nack', line: this.open.line, device: this.open.device })
    this.open = undefined
  }

  byte(value: number): void {
    this.open?.bytes.push(value)
  }

  stop(): void {
    this.close(true)
  }

  add(operation: Operation): void {
    this.stop()
    this.operations.push(operation)
  }

  /** A capture may end anywhere, so its end is not taken for a STOP. */
  finish(): Operation[] {
    this.close(false)
    return this.operations
  }

  private close(isStopped: boolean): void {
    if (!this.open) return
    const { line, device, isRead, bytes, pointer, count } = this.open
    if (isRead) this.operations.push({ kind: 'read', line, device, pointer, values: bytes, count })
    else if (isStopped || bytes.length > 1)
      this.operations.push({ kind: 'write', line, device, data: bytes })
    this.open = undefined
  }
}
