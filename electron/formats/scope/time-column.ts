import { lineError } from '../io/text-file'

const ROWS_BETWEEN_CHECKS = 32
/** Some scopes print times with five digits. */
const PRINTED_SHARE = 1e-4

/** Follows a column of times without keeping it. Neighbours are too roughly printed to give the interval. */
export class TimeColumn {
  startS = NaN
  private endS = NaN
  private rows = 0
  private shortestStepS = Infinity
  private isInPairs = true
  private readonly checkpoints: { row: number; line: number; timeS: number }[] = []

  add(timeS: number, line: number): void {
    const stepS = timeS - this.endS
    if (stepS < 0)
      throw lineError('uneven-time', line, 'time runs backwards. Save one capture to a file.')
    if (this.rows === 0) this.startS = timeS
    else if ((stepS === 0) !== (this.rows % 2 === 1)) this.isInPairs = false
    if (stepS > 0) this.shortestStepS = Math.min(this.shortestStepS, stepS)
    if (this.rows % ROWS_BETWEEN_CHECKS === 0)
      this.checkpoints.push({ row: this.rows, line, timeS })
    this.endS = timeS
    this.rows++
  }

  /** Peak detect writes each time twice, once with the least value and once with the greatest. */
  get isPeakDetect(): boolean {
    return this.isInPairs && this.rows > 3
  }

  /** Undefined when the times do not move. */
  interval(): number | undefined {
    const spanS = this.endS - this.startS
    if (!(spanS > 0)) return undefined
    const rowS = spanS / (this.rows - 1)
    const largestS = Math.max(Math.abs(this.startS), Math.abs(this.endS))
    const toleranceS =
      1.5 * Math.max(rowS, this.shortestStepS) + Math.min(PRINTED_SHARE * largestS, 20 * rowS)
    const offsetOf = ({ row, timeS }: (typeof this.checkpoints)[number]): number =>
      Math.abs(timeS - this.startS - row * rowS)
    const worst = this.checkpoints.reduce((one, other) =>
      offsetOf(other) > offsetOf(one) ? other : one,
    )
    if (offsetOf(worst) > toleranceS)
      throw lineError(
        'uneven-time',
        worst.line,
        'the times near here are not evenly spaced. Rows are missing, or the capture is in segments.',
      )
    return this.isPeakDetect ? spanS / (Math.ceil(this.rows / 2) - 1) : rowS
  }
}
