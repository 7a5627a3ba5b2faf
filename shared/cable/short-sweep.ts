// Apart from the cable's schema, which the sweep's worker must not load.
import type { CableChoice } from './file'
import { formatMhz } from '../base/numbers'

/** A stub's notch just above a sweep can close the eye unseen. */
export function shortSweepDoubt(
  { cable, cableFile }: CableChoice,
  nyquistHz: number,
): string | false {
  if (cable !== 'file' || cableFile?.kind !== 'touchstone') return false
  const [topHz] = cableFile.points.at(-1)!
  return (
    topHz < 2 * nyquistHz &&
    `The sweep stops at ${formatMhz(topHz)}, so the loss above is assumed, and a notch there could close the eye. Sweep to ${formatMhz(2 * nyquistHz)}.`
  )
}
