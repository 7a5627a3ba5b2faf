/** A level, with its standard error. */
export interface Estimate {
  volts: number
  errorV: number
}
