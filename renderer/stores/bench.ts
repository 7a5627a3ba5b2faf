import type { BenchState } from '@shared/api/state'
import { KITS } from '@shared/kits'
import type { ProjectPatch } from '@shared/project'
import type { SerdesSetup } from '@shared/serdes/setup'
import type { SlocSetup } from '@shared/sloc/setup'
import { defineStore } from 'pinia'
import { computed, shallowReactive, toRefs, watch } from 'vue'
import { call, onEvent } from '../host/api'
import { useUi } from './ui'

/** A mirror of the bench's state. It is loaded before anything is shown. */
export const useBench = defineStore('bench', () => {
  const state = shallowReactive({
    connection: null,
    link: null,
    readBack: null,
    job: null,
    project: undefined,
    document: undefined,
    recoverable: null,
    recentProjects: [],
    theme: 'system',
  } as unknown as BenchState)
  onEvent('state', (change) => Object.assign(state, change))

  const kit = computed(() => KITS[state.project.kit])
  const isReady = computed(() => state.connection !== null && !state.connection.lost && !state.job)

  // An error does not outlive a replug, or a link that has come back.
  watch([() => !state.connection?.lost, () => state.link?.status === 'up'], (areWell, were) => {
    if (areWell.some((isWell, index) => isWell && !were[index])) useUi().dismissErrors()
  })

  /** The banner tells of a lost bridge, so nothing else needs to. */
  const isToldOf = (code: string | undefined): boolean =>
    code !== undefined && code === state.connection?.lost?.code

  async function load(): Promise<void> {
    Object.assign(state, await call('state.get'))
  }

  let lastUpdate: Promise<unknown> = Promise.resolve()

  async function update(patch: ProjectPatch): Promise<void> {
    lastUpdate = useUi().attempt(() => call('project.update', patch))
    await lastUpdate
  }

  /** Ends when the mirror has every edit that was sent. The bench takes them in order. */
  const untilUpdated = (): Promise<unknown> => lastUpdate

  const setSerdes = (serdes: Partial<SerdesSetup>): Promise<void> => update({ serdes })
  const setSloc = (sloc: Partial<SlocSetup>): Promise<void> => update({ sloc })
  /** For fields that both kits have. */
  const setSetup = (fields: object): Promise<void> => update({ [state.project.kit]: fields })

  return {
    ...toRefs(state),
    kit,
    isReady,
    isToldOf,
    load,
    update,
    untilUpdated,
    setSerdes,
    setSloc,
    setSetup,
  }
})
