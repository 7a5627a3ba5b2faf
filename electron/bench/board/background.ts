type Loop = (signal: AbortSignal) => Promise<void>

/** Loops that poll the board while nothing else needs it to itself. */
export class Background {
  private readonly loops = new Map<string, Loop>()
  private readonly running = new Map<string, { abort: AbortController; done: Promise<void> }>()
  private holds = 0

  constructor(private readonly onCrash: (error: unknown) => void) {}

  /** A loop ends by throwing or returning once its signal aborts. */
  add(name: string, loop: Loop): void {
    this.loops.set(name, loop)
    this.startAll()
  }

  async remove(name: string): Promise<void> {
    this.loops.delete(name)
    await this.stop(name)
  }

  /** Stops every loop, runs `work`, and starts them again. */
  async without<T>(work: () => Promise<T>): Promise<T> {
    this.holds++
    try {
      await Promise.all([...this.running.keys()].map((name) => this.stop(name)))
      return await work()
    } finally {
      this.holds--
      this.startAll()
    }
  }

  private startAll(): void {
    if (this.holds > 0) return
    for (const [name, loop] of this.loops) {
      if (this.running.has(name)) continue
      const abort = new AbortController()
      const done = loop(abort.signal).catch((error) => {
        if (!abort.signal.aborted) this.onCrash(error)
      })
      this.running.set(name, { abort, done })
    }
  }

  private async stop(name: string): Promise<void> {
    const entry = this.running.get(name)
    if (!entry) return
    entry.abort.abort()
    await entry.done
    if (this.running.get(name) === entry) this.running.delete(name)
    this.startAll()
  }
}
