import type {
  BenchEvent,
  CallArguments,
  CallName,
  EventName,
  Events,
  Output,
  Transport,
} from '@shared/api'
import { LinkbenchError } from '@shared/base/errors'
import { getCurrentScope, onScopeDispose } from 'vue'
import { webTransport } from './web-transport'

export const transport: Transport =
  (window as { linkbench?: Transport }).linkbench ?? webTransport()

const listeners = new Set<(event: BenchEvent) => void>()
transport.subscribe((event) => listeners.forEach((listener) => listener(event)))

/** A copy with no reactive proxies in it, which could not cross to the bench. */
export function plain<T>(value: T): T {
  return value === undefined ? value : (JSON.parse(JSON.stringify(value)) as T)
}

export async function call<Name extends CallName>(
  name: Name,
  ...[input]: CallArguments<Name>
): Promise<Output<Name>> {
  const reply = await transport.call(name, plain(input))
  if (!reply.ok) throw LinkbenchError.from(reply.error)
  return reply.value as Output<Name>
}

/** Listens for as long as the calling component or store lives. */
export function onEvent<Name extends EventName>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): void {
  const filtered = (event: BenchEvent): void => {
    if (event.name === name) listener(event.payload as Events[Name])
  }
  listeners.add(filtered)
  if (getCurrentScope()) onScopeDispose(() => listeners.delete(filtered))
}
