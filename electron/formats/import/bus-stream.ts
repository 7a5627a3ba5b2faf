// Every reader of transfers feeds this one stream of bus events, which makes operations of them.
import { inputError } from '@shared/base/errors'
import type { ImportOptions } from '@shared/files/imports'
import type { Reading } from '../io/reading'
import { AddressEvidence } from './address-form'
import type { Operation } from './capture'

/** A write or a read of several registers counts once for each. */
export const MAX_TRANSFERS = 2_500_000

interface Message {
  line: number
  device: number
  isRead: boolean
  bytes: number[]
  pointer?: number
  count?: number
  /** What follows a NAK is lost with it. */
  isRefused?: boolean
}

interface Habits {
  /** The file shows no STOP, so a write that no read follows is taken to have ended in one. */
  hidesStops?: boolean
  /** Its addresses may be the bytes on the wire, with the direction bit. */
  mayBe8Bit?: boolean
}

export class BusStream {
  /** The bus that the next events are on. */
  bus: string | undefined
  private readonly operations: Operation[] = []
  private readonly open = new Map<string | undefined, Message>()
  private readonly evidence = new AddressEvidence()
  private count = 0

  constructor(
    private readonly reading: Reading,
    private readonly habits: Habits = {},
  ) {}

  /** A message has begun on this bus, and not ended. */
  get isOpen(): boolean {
    return this.open.has(this.bus)
  }

  /** With no STOP before it, it follows a repeated START. */
  address(line: number, device: number, isRead: boolean, count?: number): void {
    const before = this.open.get(this.bus)
    const isSameChip =
      before?.device === device ||
      (this.habits.mayBe8Bit && device % 2 === 1 && before?.device === device - 1)
    const isPointer =
      isRead && isSameChip && !before!.isRead && !before!.isRefused && before!.bytes.length === 1
    if (isPointer) this.evidence.note(before!.device, false, true)
    else this.close(this.habits.hidesStops === true)
    const pointer = isPointer ? before!.bytes[0] : undefined
    this.open.set(this.bus, {
      line: isPointer ? before!.line : line,
      device,
      isRead,
      bytes: [],
      pointer,
      count,
    })
    this.reading.use(line)
  }

  byte(line: number, value: number): void {
    const message = this.open.get(this.bus)
    if (!message) {
      const text = 'This byte has no address before it, and is left out.'
      return this.reading.report('warning', 'stray-byte', text, line)
    }
    if (!message.isRefused && message.bytes.push(value) > 2) this.tally()
    this.reading.use(line)
  }

  /** The address or the byte just given was not acknowledged. That is how every read ends. */
  nak(line: number): void {
    const message = this.open.get(this.bus)
    this.reading.use(line)
    if (!message || message.isRefused || (message.isRead && message.bytes.length > 0)) return
    const { device, isRead, bytes } = message
    const isOfData = bytes.pop() !== undefined
    this.evidence.note(device, isRead, isOfData)
    if (bytes.length > 1)
      this.push({ kind: 'write', line: message.line, device, bus: this.bus, data: bytes })
    this.push({ kind: 'nack', line, device, bus: this.bus, isOfData })
    message.isRefused = true
  }

  stop(line: number): void {
    this.reading.use(line)
    this.close(true)
  }

  /** A whole transfer. */
  write(line: number, device: number | undefined, data: number[], mask?: number): void {
    this.stop(line)
    this.tally(Math.max(0, data.length - 2))
    this.push({ kind: 'write', line, device, bus: this.bus, data, mask })
  }

  read(
    line: number,
    device: number | undefined,
    pointer: number | undefined,
    values: number[],
    count?: number,
  ): void {
    this.stop(line)
    this.push({ kind: 'read', line, device, bus: this.bus, pointer, values, count })
  }

  delay(line: number, ms: number): void {
    this.stop(line)
    this.push({ kind: 'delay', line, ms })
  }

  /** A capture may end anywhere, so its end is not taken for a STOP. `options` settle the form of its addresses. */
  finish(options: ImportOptions = {}): Operation[] {
    for (const bus of [...this.open.keys()]) {
      this.bus = bus
      this.close(false)
    }
    const bits =
      options.addressBits ??
      (this.habits.mayBe8Bit ? this.evidence.decide(options, this.reading) : 7)
    if (bits === 7) return this.operations
    this.reading.note(
      'info',
      'shifted-addresses',
      'The file has 8-bit addresses. They are shown as 7-bit.',
    )
    for (const operation of this.operations)
      if (operation.kind !== 'delay' && operation.device !== undefined) operation.device >>= 1
    return this.operations
  }

  private close(isStopped: boolean): void {
    const { bus } = this
    const message = this.open.get(bus)
    if (!message) return
    this.open.delete(bus)
    if (message.isRefused) return
    const { line, device, isRead, bytes, pointer, count } = message
    this.evidence.note(device, isRead, true)
    // A copy has no spare room, which would double the memory of a long capture.
    const data = bytes.slice()
    if (isRead) this.push({ kind: 'read', line, device, bus, pointer, values: data, count })
    else if (isStopped || data.length > 1) this.push({ kind: 'write', line, device, bus, data })
  }

  private push(operation: Operation): void {
    this.tally()
    this.operations.push(operation)
  }

  private tally(added = 1): void {
    this.count += added
    if (this.count <= MAX_TRANSFERS) return
    const most = MAX_TRANSFERS.toLocaleString('en')
    throw inputError(
      'too-many-transfers',
      `A file may have ${most} transfers at most. Cut it into parts.`,
    )
  }
}
