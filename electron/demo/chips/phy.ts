// A clause 22 PHY. Its link bit latches low, and its reset and restart bits clear themselves.
import type { Clock } from '@shared/base/clock'

export type LinkPartner = '100base-t' | '10base-t' | 'none'

const LAN8710_ID = [0x0007, 0xc0f1]
const CONTROL = { reset: 0x8000, powerDown: 0x0800, restart: 0x0200, resetValue: 0x3100 }
const ABILITIES = 0x7809
const LINK_AND_NEGOTIATED = 0x0024
const LINK = 0x0004
const PARTNER_WORDS: Record<LinkPartner, number> = {
  '100base-t': 0x45e1,
  '10base-t': 0x4061,
  none: 0,
}
/** Far quicker than a real PHY, to keep the demo lively. */
const NEGOTIATION_MS = 150

export class VirtualPhy {
  id = LAN8710_ID
  private partner: LinkPartner = '100base-t'
  private control = CONTROL.resetValue
  private advertisement = 0x01e1
  private negotiatingSinceMs = 0
  private wasDown = true

  constructor(
    public address: number,
    private readonly clock: Clock,
  ) {}

  /** When the link comes or came up. Infinity when it never will. */
  get linkSinceMs(): number {
    const isOff = this.partner === 'none' || this.control & CONTROL.powerDown
    return isOff ? Infinity : this.negotiatingSinceMs + NEGOTIATION_MS
  }

  setPartner(partner: LinkPartner): void {
    if (partner !== this.partner) this.renegotiate()
    this.partner = partner
  }

  reset(): void {
    this.control = CONTROL.resetValue
    this.renegotiate()
  }

  read(register: number): number {
    const hasLink = this.clock.nowMs() >= this.linkSinceMs
    if (register === 1) {
      const latched = this.wasDown ? LINK : 0
      this.wasDown = !hasLink
      return ABILITIES | (hasLink ? LINK_AND_NEGOTIATED & ~latched : 0)
    }
    const partnerWord = hasLink ? PARTNER_WORDS[this.partner] : 0
    return (
      [this.control, 0, ...this.id, this.advertisement, partnerWord, hasLink ? 1 : 0][register] ?? 0
    )
  }

  write(register: number, value: number): void {
    if (register === 4) this.advertisement = value
    if (register !== 0) return
    if (value & CONTROL.reset) return this.reset()
    if (value & CONTROL.restart || (value ^ this.control) & CONTROL.powerDown) this.renegotiate()
    this.control = value & ~CONTROL.restart
  }

  private renegotiate(): void {
    this.negotiatingSinceMs = this.clock.nowMs()
    this.wasDown = true
  }
}
