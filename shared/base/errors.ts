/** What went wrong, broadly. It decides the exit status on the command line. */
export type ErrorKind = 'check' | 'input' | 'hardware' | 'cancelled' | 'internal'

/** An error as plain data, so that it can cross a process boundary. */
export interface ErrorInfo {
  kind: ErrorKind
  /** Stable: scripts may test it. */
  code: string
  /** What happened, the likely cause and what to do. */
  message: string
}

export class LinkbenchError extends Error {
  constructor(
    readonly kind: ErrorKind,
    readonly code: string,
    message: string,
  ) {
    super(message)
  }

  static from(info: ErrorInfo): LinkbenchError {
    return new LinkbenchError(info.kind, info.code, info.message)
  }
}

/** The link or a check failed; the equipment itself worked. */
export function checkError(code: string, message: string): LinkbenchError {
  return new LinkbenchError('check', code, message)
}

export function inputError(code: string, message: string): LinkbenchError {
  return new LinkbenchError('input', code, message)
}

export function hardwareError(code: string, message: string): LinkbenchError {
  return new LinkbenchError('hardware', code, message)
}

export function cancelledError(): LinkbenchError {
  return new LinkbenchError('cancelled', 'cancelled', 'Cancelled.')
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

export function toErrorInfo(error: unknown): ErrorInfo {
  if (error instanceof LinkbenchError) {
    return { kind: error.kind, code: error.code, message: error.message }
  }
  return { kind: 'internal', code: 'internal', message: `Unexpected error: ${messageOf(error)}` }
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof LinkbenchError && codes.includes(error.code)
}

/** A failed check is left to the caller: the equipment works, so there is more that it can do. */
export function throwIfFault(error: ErrorInfo | undefined): void {
  if (error && error.kind !== 'check') throw LinkbenchError.from(error)
}
