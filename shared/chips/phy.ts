// IEEE 802.3 clause 22 registers, and the four PHYs that the TW3801 datasheet lists as tested.
import { hex } from '../base/numbers'

export const PHY_REG = { control: 0, status: 1, idHigh: 2, idLow: 3, advertisement: 4, partner: 5 }
export const PHY_LINK_BIT = 1 << 2
export const PHY_100_BITS = 0x0380
export const PHY_10_BITS = 0x0060

/** The low four bits are a revision, except that 0xC816 is another Realtek part. */
const KNOWN_PHYS = [
  { name: 'Marvell 88E1111', id: 0x01410cc0, mask: 0xfffffff0 },
  { name: 'IC+ IP101A', id: 0x02430c54, mask: 0x0ffffff0 },
  { name: 'SMSC LAN8710', id: 0x0007c0f0, mask: 0xfffffff0 },
  { name: 'Realtek RTL8201EL', id: 0x001cc815, mask: 0xffffffff },
]

export function phyName(idHigh: number, idLow: number): string {
  const id = idHigh * 0x10000 + idLow
  const known = KNOWN_PHYS.find((phy) => ((phy.id ^ id) & phy.mask) === 0)
  return known?.name ?? `Unlisted PHY ${hex(id, 8)}`
}

const ABILITIES = {
  15: 'next page',
  14: 'acknowledge',
  13: 'remote fault',
  11: 'asymmetric pause',
  10: 'pause',
  9: '100BASE-T4',
  8: '100 full',
  7: '100 half',
  6: '10 full',
  5: '10 half',
}

/** By address, with the meaning of each bit that is set. */
export const PHY_REGISTERS: { name: string; bits: Record<number, string> }[] = [
  {
    name: 'Control',
    bits: {
      15: 'reset',
      14: 'loopback',
      13: '100 Mb/s',
      12: 'auto-negotiation',
      11: 'power down',
      10: 'isolate',
      9: 'restart',
      8: 'full duplex',
      7: 'collision test',
      6: '1000 Mb/s',
    },
  },
  {
    name: 'Status',
    bits: {
      15: '100BASE-T4',
      14: '100 full',
      13: '100 half',
      12: '10 full',
      11: '10 half',
      8: 'extended status',
      5: 'negotiated',
      4: 'remote fault',
      3: 'can negotiate',
      2: 'link up',
      1: 'jabber',
      0: 'extended registers',
    },
  },
  { name: 'Identifier, high', bits: {} },
  { name: 'Identifier, low', bits: {} },
  { name: 'Advertisement', bits: ABILITIES },
  { name: 'Link partner', bits: ABILITIES },
  {
    name: 'Expansion',
    bits: {
      4: 'parallel detection fault',
      3: 'partner has next page',
      2: 'has next page',
      1: 'page received',
      0: 'partner negotiates',
    },
  },
]

export function describePhyRegister(address: number, value: number): string {
  return Object.entries(PHY_REGISTERS[address].bits)
    .filter(([bit]) => value & (1 << Number(bit)))
    .map(([, meaning]) => meaning)
    .reverse()
    .join(', ')
}
