// Four 32-bit floats at a time. An array is its byte address.

export const LANES = 4
export const BYTES = 4

export function at(array: usize, index: i32): usize {
  return array + <usize>(index * BYTES)
}

export function one(array: usize, index: i32): f32 {
  return load<f32>(at(array, index))
}

export function put(array: usize, index: i32, value: f32): void {
  store<f32>(at(array, index), value)
}

export function add(array: usize, index: i32, value: f32): void {
  put(array, index, one(array, index) + value)
}

export function clear(array: usize, count: i32): void {
  for (let index = 0; index < count; index += LANES) v128.store(at(array, index), all(0))
}

export function four(array: usize, index: i32): v128 {
  return v128.load(at(array, index))
}

export function all(value: f32): v128 {
  return f32x4.splat(value)
}

export function timesPlus(a: v128, b: v128, c: v128): v128 {
  return f32x4.add(f32x4.mul(a, b), c)
}

export function total(v: v128): f32 {
  const pairs = f32x4.add(v, f32x4.shuffle(v, v, 2, 3, 0, 1))
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1)
}

export function least(v: v128): f32 {
  const pairs = f32x4.pmin(v, f32x4.shuffle(v, v, 2, 3, 0, 1))
  return min(f32x4.extract_lane(pairs, 0), f32x4.extract_lane(pairs, 1))
}

/** It reads on to a multiple of four. */
export function dot(a: usize, b: usize, count: i32): f32 {
  let sum = all(0)
  for (let index = 0; index < count; index += LANES)
    sum = timesPlus(four(a, index), four(b, index), sum)
  return total(sum)
}

/** `values` holds the main tap's `count` values, and then the post tap's. */
export function withTaps(values: usize, index: i32, count: i32, main: v128, post: v128): v128 {
  const ofMain = f32x4.mul(main, four(values, index))
  return f32x4.sub(ofMain, f32x4.mul(post, four(values, count + index)))
}
