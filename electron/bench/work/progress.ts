/** From 0 to 1. */
export type Progress = (fraction: number) => void
