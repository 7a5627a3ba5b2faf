import { getField, setField, type Field } from '@shared/chips/registers'
import { TW3801_FIELD as FIELD, TW3801_REG as REG } from '@shared/chips/tw3801'
import type { Tw3801 } from './tw3801'

/** The PHY's registers, through the TW3801. A frame takes 21 µs, less than any I²C transfer. */
export class Mdio {
  constructor(private readonly modem: Tw3801) {}

  /** The top three bits of the PHY address that the chip is using. */
  async readAddressHigh(): Promise<number> {
    return getField(FIELD.mdioPhyAddress, await this.modem.read(REG.mdioCommand))
  }

  async setAddressHigh(addressHigh: number): Promise<void> {
    await this.modem.write(REG.mdioCommand, setField(FIELD.mdioPhyAddress, 0, addressHigh))
  }

  async read(addressHigh: number, register: number): Promise<number> {
    await this.modem.write(REG.mdioRegister, register)
    await this.pulse(addressHigh, FIELD.mdioRead)
    const low = await this.modem.read(REG.mdioInLow)
    return ((await this.modem.read(REG.mdioInHigh)) << 8) | low
  }

  async write(addressHigh: number, register: number, value: number): Promise<void> {
    await this.modem.write(REG.mdioRegister, register)
    await this.modem.write(REG.mdioOutLow, value & 0xff)
    await this.modem.write(REG.mdioOutHigh, value >> 8)
    await this.pulse(addressHigh, FIELD.mdioWrite)
  }

  /** The command bits share their register with the address, which must stay. */
  private async pulse(addressHigh: number, command: Field): Promise<void> {
    const idle = setField(FIELD.mdioPhyAddress, 0, addressHigh)
    await this.modem.write(REG.mdioCommand, setField(command, idle, 1))
    await this.modem.write(REG.mdioCommand, idle)
  }
}
