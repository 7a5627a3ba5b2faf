import { defineStore } from 'pinia'
import { computed, shallowReactive } from 'vue'
import { useBench } from './bench'

interface Work {
  isUnsaved(): boolean
  discard(): void
}

/** What would be lost with the project: its changes, and work that is not yet part of it. */
export const useUnsaved = defineStore('unsaved', () => {
  const bench = useBench()
  const works = shallowReactive(new Map<string, Work>())

  /** For work outside the project. Its name starts a sentence, as "The recorded steps" does. */
  function register(name: string, isUnsaved: () => boolean, discard: () => void): void {
    works.set(name, { isUnsaved, discard })
  }

  /** For when the user has agreed to lose it, so that it does not follow into the next project. */
  function discardOutsideProject(): void {
    for (const work of works.values()) if (work.isUnsaved()) work.discard()
  }

  const outsideProject = computed(() =>
    [...works].filter(([, work]) => work.isUnsaved()).map(([name]) => name),
  )
  const hasAny = computed(() => bench.document.isDirty || outsideProject.value.length > 0)

  return { register, discardOutsideProject, outsideProject, hasAny }
})
