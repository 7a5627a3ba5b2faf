import type { Device } from '../chips/device'

export const EVERY_ADDRESS = addressRange(0, 0xff)

export function addressRange(from: number, to: number): number[] {
  return Array.from({ length: to - from + 1 }, (_, index) => from + index)
}

/** The known registers, or every address of a chip that has none. */
export function usualAddresses({ registers }: Device): number[] {
  return registers.length > 0 ? registers.map(({ address }) => address) : EVERY_ADDRESS
}

/** One transfer each. A register that a read would clear is null. */
export async function dumpRegisters(
  device: Device,
  addresses: number[],
  signal?: AbortSignal,
): Promise<{ address: number; value: number | null; name?: string }[]> {
  const rows = []
  for (const address of addresses) {
    signal?.throwIfAborted()
    const register = device.registerAt(address)
    const value = register?.clearsOnRead ? null : (await device.read(address)).value
    rows.push({ address, value, name: register?.name })
  }
  return rows
}
