// The API over HTTP, for `linkbench serve`. Addresses are relative, so they carry the token.
import type { Reply, Transport } from '@shared/api'
import { inputError } from '@shared/errors'

const EVENT_WAIT_MS = 1000

const SERVER_GONE: Reply = {
  ok: false,
  error: {
    kind: 'internal',
    code: 'server-gone',
    message: 'Linkbench has stopped. Start it again, and open the new address.',
  },
}

export function webTransport(): Transport {
  const events = new EventSource('events')
  let lastEventId = -1
  events.addEventListener('message', (event) => (lastEventId = Number(event.lastEventId)))

  /** A reply must not overtake the events that came before it. */
  async function catchUpTo(eventId: number): Promise<void> {
    const deadlineMs = performance.now() + EVENT_WAIT_MS
    while (lastEventId < eventId && performance.now() < deadlineMs) {
      await new Promise((resolve) => setTimeout(resolve, 2))
    }
  }

  return {
    host: 'web',
    async call(name, input) {
      const response = await fetch('call', {
        method: 'POST',
        body: JSON.stringify({ name, input }),
      }).catch(() => undefined)
      if (!response || response.status === 403) return SERVER_GONE
      if (!response.ok) throw inputError('bad-request', await response.text())
      await catchUpTo(Number(response.headers.get('Linkbench-Event')))
      return (await response.json()) as Reply
    },
    subscribe(listener) {
      events.addEventListener('message', ({ data }) => listener(JSON.parse(data)))
    },
    async pathOf(file) {
      const response = await fetch(`upload?name=${encodeURIComponent(file.name)}`, {
        method: 'POST',
        body: file,
      }).catch(() => undefined)
      if (!response?.ok)
        throw inputError(
          'upload-failed',
          `${file.name} could not be sent to Linkbench. A file may have 256 MB at most.`,
        )
      return response.text()
    },
  }
}
