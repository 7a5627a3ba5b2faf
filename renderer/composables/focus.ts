import { useBench } from '../stores/bench'

/**
 * A browser drops the focus when its control goes or is disabled. It comes back to that control
 * after the job, or else to the screen's heading, from where Tab goes on.
 */
export function keepFocus(): void {
  const bench = useBench()
  let last: HTMLElement | undefined
  addEventListener('focusin', ({ target }) => (last = target as HTMLElement))
  addEventListener('pointerdown', ({ target }) => {
    if (!last?.contains(target as Node)) last = undefined
  })

  function restore(): void {
    const { activeElement, body } = document
    if (!last || bench.job || (activeElement !== body && !activeElement?.matches(':disabled')))
      return
    const isUsable = last.checkVisibility() && !last.matches(':disabled')
    const next = isUsable ? last : document.querySelector<HTMLElement>('main h1')
    next?.focus({ preventScroll: true })
  }

  const changes = { subtree: true, childList: true, attributeFilter: ['disabled', 'style'] }
  new MutationObserver(restore).observe(document.body, changes)
}
