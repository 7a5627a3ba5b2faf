import type { Clock } from '@shared/base/clock'

interface Sleeper {
  dueMs: number
  wake(): void
}

/** Real timers cannot do better than this, so shorter waits are not paced. */
const SHORTEST_REAL_WAIT_MS = 1

/**
 * Time that moves only from one sleeper to the next, at most `timeScale` times as fast as real
 * time. A busy host therefore slows the demo down but never trips one of its deadlines.
 */
export class VirtualClock implements Clock {
  private currentMs = 0
  private sleepers: Sleeper[] = []
  private cancelWakeUp: (() => void) | undefined

  constructor(readonly timeScale = Infinity) {}

  nowMs(): number {
    return this.currentMs
  }

  sleep(ms: number, signal?: AbortSignal): Promise<void> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted()
      const abort = (): void => {
        this.reschedule(() => this.sleepers.filter((other) => other !== sleeper))
        reject(signal?.reason)
      }
      const sleeper: Sleeper = {
        dueMs: NaN,
        wake() {
          signal?.removeEventListener('abort', abort)
          resolve()
        },
      }
      signal?.addEventListener('abort', abort, { once: true })
      this.reschedule(() => {
        sleeper.dueMs = this.currentMs + ms
        return [...this.sleepers, sleeper].sort((a, b) => a.dueMs - b.dueMs)
      })
    })
  }

  /** Moves time on at once, for code that cannot wait. Nothing may be sleeping. */
  advance(ms: number): void {
    this.currentMs += ms
  }

  private reschedule(nextSleepers: () => Sleeper[]): void {
    this.cancelWakeUp?.()
    this.cancelWakeUp = undefined
    this.sleepers = nextSleepers()
    const [next] = this.sleepers
    if (!next) return

    const wakeUp = (): void => {
      this.currentMs = Math.max(this.currentMs, next.dueMs)
      this.cancelWakeUp = undefined
      this.reschedule(() => this.sleepers.slice(1))
      next.wake()
    }
    const realWaitMs = (next.dueMs - this.currentMs) / this.timeScale
    if (realWaitMs < SHORTEST_REAL_WAIT_MS) {
      const immediate = setImmediate(wakeUp)
      this.cancelWakeUp = () => clearImmediate(immediate)
      return
    }
    const realStartMs = performance.now()
    const timer = setTimeout(wakeUp, realWaitMs)
    this.cancelWakeUp = () => {
      clearTimeout(timer)
      const passedMs = (performance.now() - realStartMs) * this.timeScale
      this.currentMs = Math.min(next.dueMs, this.currentMs + passedMs)
    }
  }
}
