/** Time is injected, so that tests and the demo can run faster than real time. */
export interface Clock {
  /** Seconds on this clock for each real second. Infinity means as fast as possible. */
  readonly timeScale: number
  /** Monotonic, from an arbitrary start. */
  nowMs(): number
  /** Waits at least `ms`. Rejects with the signal's reason when it aborts. */
  sleep(ms: number, signal?: AbortSignal): Promise<void>
}

function realTimeout(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const abort = (): void => {
      clearTimeout(timer)
      reject(signal?.reason)
    }
    const timer = setTimeout(() => {
      signal?.removeEventListener('abort', abort)
      resolve()
    }, ms)
    signal?.addEventListener('abort', abort, { once: true })
  })
}

export const systemClock: Clock = {
  timeScale: 1,
  nowMs: () => performance.now(),
  async sleep(ms, signal) {
    const endMs = performance.now() + ms
    // Timers may fire early, and a datasheet's waits are minimums.
    do {
      signal?.throwIfAborted()
      await realTimeout(Math.ceil(endMs - performance.now()), signal)
    } while (performance.now() < endMs)
  },
}

/** The clock time that passes in `realMs`, for work that should follow the user's eye. */
export function scaledMs(clock: Clock, realMs: number): number {
  return Number.isFinite(clock.timeScale) ? realMs * clock.timeScale : realMs
}

export interface PollOptions {
  timeoutMs: number
  intervalMs: number
  signal?: AbortSignal
}

/** Asks until the answer is yes or the deadline passes. Returns the last answer. */
export async function pollUntil(
  clock: Clock,
  { timeoutMs, intervalMs, signal }: PollOptions,
  isDone: () => Promise<boolean>,
): Promise<boolean> {
  const deadlineMs = clock.nowMs() + timeoutMs
  for (;;) {
    signal?.throwIfAborted()
    const isLastTry = clock.nowMs() >= deadlineMs
    if (await isDone()) return true
    if (isLastTry) return false
    if (intervalMs > 0) await clock.sleep(intervalMs, signal)
  }
}
