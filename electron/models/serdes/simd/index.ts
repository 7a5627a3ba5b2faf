// The inner loops of kernels.as, and the memory that they work in.
import compiled from './kernels.json'

/** Every array and record is a byte address. See kernels.as for the rest. */
interface Kernels {
  memory: WebAssembly.Memory
  firstFreeByte(): number
  tailStreamLength(): number
  sliceBytes(patterns: number): number
  makeSlice(slice: number, patterns: number, sample: number): void
  errorChance(...operands: number[]): number
}

export const FLOAT_BYTES = 4
export const LANES = 4
const VECTOR_BYTES = LANES * FLOAT_BYTES
const PAGE_BYTES = 65_536
const ROOM_BYTES = 6 * 2 ** 20
/** More than the arrays of any one call. */
const CALL_BYTES = 2 ** 19

const module = new WebAssembly.Module(Buffer.from(compiled.wasm, 'base64'))
export const kernels = new WebAssembly.Instance(module).exports as unknown as Kernels
kernels.memory.grow(ROOM_BYTES / PAGE_BYTES + 1)

const firstByte = kernels.firstFreeByte()
let nextByte = firstByte
let generation = 0

/**
 * Comes before each call. When the memory is full, everything in it is forgotten, and the number
 * that this returns changes.
 */
export function makeRoom(): number {
  if (nextByte + CALL_BYTES <= firstByte + ROOM_BYTES) return generation
  nextByte = firstByte
  return ++generation
}

export function allocate(bytes: number): number {
  const address = nextByte
  nextByte += Math.ceil(bytes / VECTOR_BYTES) * VECTOR_BYTES
  return address
}

/** It is padded to whole vectors. */
export function placeFloats(values: ArrayLike<number>, padding = 0): number {
  const address = allocate(FLOAT_BYTES * values.length)
  const floats = new Float32Array(
    kernels.memory.buffer,
    address,
    (nextByte - address) / FLOAT_BYTES,
  )
  floats.fill(padding, values.length).set(values)
  return address
}

export function placeRecord(fields: number[]): number {
  const address = allocate(Int32Array.BYTES_PER_ELEMENT * fields.length)
  new Int32Array(kernels.memory.buffer, address).set(fields)
  return address
}
