// The ISL76322's datasheet has no register listing, so addresses come only from a map in the board
// profile.
import { equalizerMask, type RegisterMap, type UserField, type UserRegister } from './isl76322-map'
import { bitsName, bitsOutside, runsOf, symbolOf, type Field, type Register } from './registers'

export const TXCN_FIELDS: Field[] = [
  {
    name: 'Amplitude',
    lsb: 0,
    width: 4,
    access: 'read-write',
    description:
      "Output swing. That it is the low nibble is inferred from the datasheet's four points.",
  },
  {
    name: 'Pre-emphasis',
    lsb: 4,
    width: 4,
    access: 'read-write',
    description: 'Raises transition bits against the others.',
  },
]

export function equalizerField(lsb: number): Field {
  const description = 'One of 16 receiver settings. The datasheet gives no curves.'
  return { name: 'Equalizer', lsb, width: 4, access: 'read-write', description }
}

/** What stands for a register's address in an export. */
export function macroFor(name: string): string {
  return `ISL76322_REG_${symbolOf(name)}`
}

function withEveryCode({ values, ...field }: UserField): Field {
  const codes = Array.from({ length: 1 << field.width }, (_, code) => code)
  const named = values && codes.map((code) => [code, values[code] ?? String(code)])
  return { ...field, description: '', values: named && Object.fromEntries(named) }
}

/** Bits with no name get fields too, so that a write keeps them as they are. */
function userRegister({ fields, ...register }: UserRegister): Register {
  const unnamed = runsOf(bitsOutside(fields)).map((bits): Field => {
    return { ...bits, name: bitsName(bits), access: 'read-write', description: 'Not named.' }
  })
  const all = [...fields.map(withEveryCode), ...unnamed]
  return { ...register, fields: all.sort((a, b) => a.lsb - b.lsb) }
}

function bitsBesideEq({ lsb, otherBits }: NonNullable<RegisterMap['eq']>): number {
  return otherBits & ~equalizerMask(lsb)
}

function eqRegister(eq: NonNullable<RegisterMap['eq']>, neighbours: UserField[] = []): Register {
  const description = "Written with the equalizer, as the map's other bits say."
  const fields = neighbours.map((field): Field => {
    return { ...withEveryCode(field), access: 'read-only', description }
  })
  return {
    address: eq.address,
    name: 'EQ',
    reservedBits: bitsBesideEq(eq),
    fields: [equalizerField(eq.lsb), ...fields],
  }
}

function counterRegister(address: number): Register {
  const name = 'Error Count'
  const description = 'Line-code errors since the last read. It stops at 255.'
  const fields: Field[] = [{ name, lsb: 0, width: 8, access: 'read-only', description }]
  return { address, name, fields, clearsOnRead: true }
}

/** The byte that holds an equalizer code. With no map, the code is taken to be bits 3:0. */
export function eqByte(map: RegisterMap | undefined, eq: number): number {
  return map?.eq ? bitsBesideEq(map.eq) | (eq << map.eq.lsb) : eq
}

export function isl76322Registers(map: RegisterMap | undefined): Register[] {
  const { txcn, eq, errorCounter, registers: named = [] } = map ?? {}
  const besideEq = named.find(({ address }) => address === eq?.address)
  const registers = named.filter((register) => register !== besideEq).map(userRegister)
  if (txcn) registers.push({ address: txcn.address, name: 'TXCN', fields: TXCN_FIELDS })
  if (eq) registers.push(eqRegister(eq, besideEq?.fields))
  if (errorCounter) registers.push(counterRegister(errorCounter.address))
  return registers.sort((a, b) => a.address - b.address)
}
