import { checkError } from '@shared/base/errors'
import {
  describePhyRegister,
  PHY_10_BITS,
  PHY_100_BITS,
  PHY_LINK_BIT,
  PHY_REG,
  PHY_REGISTERS,
  phyName,
} from '@shared/chips/phy'
import { finding, type Finding } from '@shared/base/findings'
import { locateChip } from '@shared/board/profile'
import type { PhyRegister, PhyReport } from '@shared/sloc/results'
import type { Kit } from '../../chips/kit'
import { Mdio } from '../../chips/mdio'

const HIGH_BITS = [0, 1, 2, 3, 4, 5, 6, 7]

export const SLOW_PARTNER = finding(
  'error',
  'slow-partner',
  'The link partner offers only 10BASE-T, which the TW3801 cannot carry. Use a 100BASE-T device.',
)

function isSlow(partner: number): boolean {
  return (partner & PHY_10_BITS) !== 0 && (partner & PHY_100_BITS) === 0
}

/** The TW3801's status shows a PHY link at either speed, so only the PHY can tell. */
export async function checkPartner(kit: Kit): Promise<void> {
  if (!(await kit.modem().readStatus()).phyLink) return
  const mdio = new Mdio(kit.modem())
  if (isSlow(await mdio.read(await mdio.readAddressHigh(), PHY_REG.partner)))
    throw checkError(SLOW_PARTNER.code, SLOW_PARTNER.message)
}

async function readRegisters(mdio: Mdio, addressHigh: number): Promise<PhyRegister[]> {
  const registers: PhyRegister[] = []
  for (const [address, { name }] of PHY_REGISTERS.entries()) {
    const value = await mdio.read(addressHigh, address)
    registers.push({ address, name, value, decoded: describePhyRegister(address, value) })
  }
  return registers
}

function linkFinding(registers: PhyRegister[]): Finding {
  const partner = registers[PHY_REG.partner].value
  if (!(registers[PHY_REG.status].value & PHY_LINK_BIT)) {
    return finding(
      'error',
      'no-phy-link',
      'The PHY has no link. Check the Ethernet cable and the device on it.',
    )
  }
  if (isSlow(partner)) return SLOW_PARTNER
  return finding('ok', 'phy-link', 'The PHY has a link.')
}

/** Tries the address in use first: asking another one can drop the link for a moment. */
export async function findPhy(kit: Kit): Promise<PhyReport> {
  const mdio = new Mdio(kit.modem())
  const straps = locateChip(kit.profile, 'tw3801')!.address & 3
  const reachable = HIGH_BITS.map((high) => (high << 2) | straps)
  const inUse = await mdio.readAddressHigh()
  try {
    for (const high of new Set([inUse, ...HIGH_BITS])) {
      // This read also clears the link bit's latch, so the next one shows the present state.
      const status = await mdio.read(high, PHY_REG.status)
      if (status === 0xffff || status === 0) continue
      const registers = await readRegisters(mdio, high)
      const name = phyName(registers[PHY_REG.idHigh].value, registers[PHY_REG.idLow].value)
      const findings = [linkFinding(registers)]
      if (high !== inUse) {
        const message = `The PHY is at address ${reachable[high]}, but the TW3801 asks ${reachable[inUse]}, so it never sees a link.`
        findings.unshift(finding('error', 'phy-address', message))
      }
      return { reachable, phy: { address: reachable[high], name, registers }, findings }
    }
  } finally {
    await mdio.setAddressHigh(inUse)
  }
  const message =
    `No PHY answers at ${reachable.join(', ')}. Pins A1 and A0 give the low two bits of the PHY ` +
    "address, so a PHY at any other address is out of reach. Restrap it or the TW3801, or check the PHY's supply."
  return { reachable, findings: [finding('error', 'phy-unreachable', message)] }
}
