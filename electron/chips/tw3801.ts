import { getField } from '@shared/chips/registers'
import { TW3801_FIELD as FIELD, TW3801_REG as REG } from '@shared/chips/tw3801'
import { pollUntil } from '@shared/base/clock'
import { hardwareError, hasCode, inputError } from '@shared/base/errors'
import { hex } from '@shared/base/numbers'
import type { Access } from './device'
import { RegisterChip } from './register-chip'

const SOFT_RESET_POLL = { timeoutMs: 500, intervalMs: 1 }

export interface SlocStatus {
  phyLink: boolean
  carrier: boolean
  dataLink: boolean
}

/** The TW3801, or the TW3811 on the assumption that it works alike. */
export class Tw3801 extends RegisterChip {
  override async write(address: number, value: number): Promise<Access> {
    if (address === REG.config && getField(FIELD.configSource, value)) await this.requireRate()
    const access = await super.write(address, value)
    if (address === REG.resetAndId && getField(FIELD.softReset, value)) await this.awaitSoftReset()
    return access
  }

  async readStatus(): Promise<SlocStatus> {
    const status = await this.read(REG.status)
    return {
      phyLink: getField(FIELD.phyConnected, status) === 1,
      carrier: getField(FIELD.rxLocked, status) === 1,
      dataLink: getField(FIELD.dataActive, status) === 1,
    }
  }

  /** Starts counting over 65536 x `multiplier` segments. The 0 clears the last count. */
  async startErrorWindow(multiplier: number): Promise<void> {
    await this.write(REG.segmentCount, 0)
    await this.write(REG.segmentCount, multiplier)
  }

  /** Undefined until the window has ended: before that the counter reads 0xFFFFFF. */
  async readErrorCount(): Promise<number | undefined> {
    if (!getField(FIELD.errorCountUpdated, await this.read(REG.errorCountUpdated))) return undefined
    const low = await this.read(REG.errorCountLow)
    const middle = await this.read(REG.errorCountMiddle)
    const high = await this.read(REG.errorCountHigh)
    return (high << 16) | (middle << 8) | low
  }

  private async requireRate(): Promise<void> {
    const [rateField] = this.register(REG.txRate).fields
    const code = getField(rateField, await this.read(REG.txRate))
    if (rateField.values?.[code]) return
    throw inputError(
      'rate-not-set',
      `Register 0x0A holds the reserved code ${hex(code)}, which Config Source would put to use ` +
        'at once. Write a rate to 0x0A first.',
    )
  }

  private async awaitSoftReset(): Promise<void> {
    const isDone = await pollUntil(this.seat.clock, SOFT_RESET_POLL, async () => {
      try {
        return getField(FIELD.softReset, await this.read(REG.resetAndId)) === 0
      } catch (error) {
        // The datasheet does not say whether the chip answers while it restarts.
        if (hasCode(error, 'i2c-nack')) return false
        throw error
      }
    })
    if (!isDone) {
      throw hardwareError('reset-timeout', 'The soft reset did not finish. Check the crystal.')
    }
  }
}
