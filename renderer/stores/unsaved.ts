import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import { useBench } from './bench'

/** What would be lost with the project: its changes, and work that is not yet part of it. */
export const useUnsaved = defineStore('unsaved', () => {
  const bench = useBench()
  const checks = shallowReactive(new Map<string, () => boolean>())

  /** For work outside the project. Its name starts a sentence, as "The recorded steps" does. */
  function register(name: string, isUnsaved: () => boolean): void {
    checks.set(name, isUnsaved)
  }

  const outsideProject = computed(() =>
    [...checks].filter(([, isUnsaved]) => isUnsaved()).map(([name]) => name),
  )
  const hasAny = computed(() => bench.document.isDirty || outsideProject.value.length > 0)

  return { register, outsideProject, hasAny }
})
