import { range } from '../../electron/models/statistics'

/** 20 m of a pair whose loss ripples by 1.6 dB, as from a reflection 14 ns late. */
export const ECHOING_CABLE = {
  name: 'echo',
  kind: 'touchstone',
  lengthM: 20,
  points: range(400).map((step) => [
    step * 1e7,
    0.45 * Math.sqrt(step * 10) + 0.8 * (1 - Math.cos(step * 0.9)),
  ]),
}
