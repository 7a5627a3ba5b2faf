// The algebra of a two-port's S-parameters, between real reference impedances.
export type Complex = [real: number, imaginary: number]

export interface TwoPort {
  s11: Complex
  s21: Complex
  s12: Complex
  s22: Complex
}

export const magnitude = ([real, imaginary]: Complex): number => Math.hypot(real, imaginary)

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c]
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d]
const scaled = ([a, b]: Complex, factor: number): Complex => [a * factor, b * factor]

/** The magnitudes of the through path and of the input's reflection, with both ends at `toOhms`. */
export function renormalised(
  { s11, s21, s12, s22 }: TwoPort,
  fromOhms: [number, number],
  toOhms: number,
): { through: number; reflection: number } {
  const [source, load] = fromOhms.map((ohms) => (toOhms - ohms) / (toOhms + ohms))
  const [atInput, atOutput] = [minus([1, 0], scaled(s11, source)), minus([1, 0], scaled(s22, load))]
  const roundTrip = times(s12, s21)
  const loops = magnitude(minus(times(atInput, atOutput), scaled(roundTrip, source * load)))
  const reflected = minus(times(minus(s11, [source, 0]), atOutput), scaled(roundTrip, -load))
  return {
    through: (magnitude(s21) * Math.sqrt((1 - source ** 2) * (1 - load ** 2))) / loops,
    reflection: magnitude(reflected) / loops,
  }
}

/**
 * The through path's magnitude with both ends perfectly matched: the root of the maximum available
 * gain. Nothing lossless at the ends changes it, and neither does the reference impedance.
 */
export function matchedThrough({ s11, s21, s12, s22 }: TwoPort): number {
  const determinant = magnitude(minus(times(s11, s22), times(s12, s21)))
  const sum = 1 - magnitude(s11) ** 2 - magnitude(s22) ** 2 + determinant ** 2
  // Noise can make a short cable look slightly active, and it is then lossless.
  const stability = Math.max(1, sum / (2 * magnitude(s12) * magnitude(s21)))
  return Math.sqrt(magnitude(s21) / magnitude(s12) / (stability + Math.sqrt(stability ** 2 - 1)))
}
