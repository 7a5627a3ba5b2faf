import { gaussianTail } from '../statistics'

/** Tails beyond this many standard deviations would underflow. */
const MAX_Z = 36
const STEPS_PER_Z = 64
const TABLE = Float64Array.from({ length: 2 * MAX_Z * STEPS_PER_Z + 2 }, (_, step) =>
  gaussianTail(step / STEPS_PER_Z - MAX_Z),
)

/** `gaussianTail` for inner loops. It is within 0.2 % down to 1e-15. */
export function tabledTail(z: number): number {
  const position = ((z > MAX_Z ? MAX_Z : z < -MAX_Z ? -MAX_Z : z) + MAX_Z) * STEPS_PER_Z
  const step = position | 0
  return TABLE[step] + (position - step) * (TABLE[step + 1] - TABLE[step])
}
