import { hardwareError, inputError, type LinkbenchError } from '@shared/base/errors'
import { formatI2cAddress } from '@shared/base/numbers'

export function nackError(address: number): LinkbenchError {
  return hardwareError(
    'i2c-nack',
    `No acknowledge from ${formatI2cAddress(address)}. The chip may be unpowered, in reset or ` +
      'strapped to another address. Power the board up and check the address in its profile.',
  )
}

export function stuckBusError(lines = 'SDA or SCL'): LinkbenchError {
  return hardwareError(
    'bus-stuck',
    `The I²C bus is stuck: ${lines} stays low. Check the pull-ups and their supply, then ` +
      'power-cycle the board.',
  )
}

export function transferFailedError(address: number): LinkbenchError {
  return hardwareError(
    'i2c-incomplete',
    `The transfer did not finish, and was cancelled. A write to ${formatI2cAddress(address)} may ` +
      'or may not have happened. Check the wiring, or lower the bus speed.',
  )
}

export function silentBridgeError(): LinkbenchError {
  return hardwareError(
    'bridge-silent',
    'The bridge does not answer. Another program may be using it. Close that program, or replug ' +
      'the USB cable.',
  )
}

export function unpluggedError(cause?: string): LinkbenchError {
  const detail = cause ? ` (${cause})` : ''
  return hardwareError('unplugged', `The bridge was unplugged. Check the USB cable.${detail}`)
}

export function wrongBridgeError(name: string): LinkbenchError {
  return hardwareError(
    'wrong-bridge',
    `The device is not the bridge in the profile. It should be a ${name}: check the USB IDs.`,
  )
}

export function pinNotInputError(pinName: string): LinkbenchError {
  return hardwareError(
    'pin-not-input',
    `The pin is not an input yet: ${pinName} has another function on the bridge. A power-up changes that.`,
  )
}

/** Bridges ignore or garble a request that is out of range, so it is never sent. */
export function checkRange(what: string, value: number, min: number, max: number): void {
  if (value < min || value > max) {
    throw inputError('bad-transfer', `This bridge takes ${what} of ${min} to ${max}, not ${value}.`)
  }
}
