// Where an ISL76322's registers are, as far as the user knows it.
import { z } from 'zod'
import { byteSchema } from './byte'
import { hex } from '../base/numbers'
import { fieldMask, symbolOf } from './registers'

const label = z.string().trim().min(1).max(60)

/** Stands in every file that shows the demo's addresses, so that reading it back cannot clear them. */
export const INVENTED_MARK = 'register addresses invented for the demo'

export const USER_ACCESS = ['read-write', 'read-only', 'self-clearing'] as const

const userFieldSchema = z
  .strictObject({
    name: label,
    lsb: z.int().min(0).max(7),
    width: z.int().min(1).max(8),
    access: z.enum(USER_ACCESS).default('read-write'),
    /** Names, by code. A code with no name is still allowed. */
    values: z.record(z.string().regex(/^(0|[1-9]\d{0,2})$/), label).optional(),
  })
  .superRefine(({ name, lsb, width, values = {} }, context) => {
    if (lsb + width > 8) context.addIssue(`${name} does not fit into a byte`)
    const tooLarge = Object.keys(values).find((code) => Number(code) >= 1 << width)
    if (tooLarge) context.addIssue(`${name} has too few bits for the code ${tooLarge}`)
  })
export type UserField = z.infer<typeof userFieldSchema>

export const userRegisterSchema = z
  .strictObject({
    address: byteSchema,
    /** It becomes a C macro. */
    name: label.regex(/^[a-z][\w -]*$/i, 'start with a letter, and use letters, digits, _ and -'),
    resetValue: byteSchema.optional(),
    fields: z.array(userFieldSchema).max(8).default([]),
  })
  .superRefine(({ name, fields }, context) => {
    fields.forEach((field, index) => {
      for (const earlier of fields.slice(0, index)) {
        if (fieldMask(earlier) & fieldMask(field))
          context.addIssue(`${earlier.name} and ${field.name} share a bit of ${name}`)
        if (earlier.name === field.name) context.addIssue(`${name} has ${field.name} twice`)
      }
    })
  })
export type UserRegister = z.infer<typeof userRegisterSchema>

const mapShape = z.strictObject({
  /** An invented map, or one learnt from a demo's chip, is refused on real hardware and never exported. */
  origin: z.enum(['user', 'invented']),
  txcn: z.strictObject({ address: byteSchema }).optional(),
  eq: z
    .strictObject({
      address: byteSchema,
      lsb: z.int().min(0).max(4).default(0),
      /** What the other bits of that register are written as. */
      otherBits: byteSchema.default(0),
    })
    .optional(),
  /** An 8-bit count of line-code errors in the deserializer. It stops at 255; a read clears it. */
  errorCounter: z.strictObject({ address: byteSchema }).optional(),
  /** Any others. One at the equalizer's address names the bits beside it. */
  registers: z.array(userRegisterSchema).max(256).optional(),
})
export type RegisterMap = z.infer<typeof mapShape>

export function equalizerMask(lsb: number): number {
  return 0x0f << lsb
}

function repeatIn<T>(items: T[]): T | undefined {
  return items.find((item, index) => items.indexOf(item) < index)
}

function* mapProblems({ txcn, eq, errorCounter, registers = [] }: RegisterMap): Generator<string> {
  const besideEq = registers.find(({ address }) => address === eq?.address)
  const others = registers.filter((register) => register !== besideEq)
  const address = repeatIn([txcn, eq, errorCounter, ...others].flatMap((one) => one?.address ?? []))
  if (address !== undefined) yield `each register needs its own address: ${hex(address)} has two`
  const symbol = repeatIn([
    'TXCN',
    'EQ',
    'ERROR_COUNT',
    ...others.map(({ name }) => symbolOf(name)),
  ])
  if (symbol) yield `each register needs its own name: ${symbol} is taken`
  const clash = eq && besideEq?.fields.find((field) => fieldMask(field) & equalizerMask(eq.lsb))
  if (clash) yield `${clash.name} shares a bit with the equalizer`
}

export const registerMapSchema = mapShape.superRefine((map, context) => {
  for (const problem of mapProblems(map)) context.addIssue(problem)
})

/** Every address that the map has. */
export function addressesIn({ txcn, eq, errorCounter, registers = [] }: RegisterMap): number[] {
  return [txcn, eq, errorCounter, ...registers].flatMap((one) => one?.address ?? [])
}

/** The map that a user's file can be read with. An invented one says nothing about a real chip. */
export function userMap(map: RegisterMap | undefined): RegisterMap | undefined {
  return map?.origin === 'user' ? map : undefined
}
