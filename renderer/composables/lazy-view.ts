import { defineAsyncComponent, ref, type Component } from 'vue'

/** Next waits for these, since a screen may offer a step of its own. */
export const viewsLoading = ref(0)

/** A screen that is loaded when it is first shown. */
export function lazyView(load: () => Promise<{ default: Component }>): Component {
  return defineAsyncComponent(() => {
    viewsLoading.value++
    return load().finally(() => viewsLoading.value--)
  })
}
