import { CHIPS, type ChipRole } from '@shared/chips'
import { toErrorInfo, type ErrorInfo } from '@shared/base/errors'
import type { ImportOptions } from '@shared/files/imports'
import { rolesOf } from '@shared/board/profile'
import { MAX_SNAPSHOT_NAME_LENGTH, type Side } from '@shared/project/snapshots'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { call } from '../host/api'
import { baseName } from '../host/files'
import { useBench } from './bench'

/** Which chip and which two sides are compared. */
export const useSnapshots = defineStore('snapshots', () => {
  const bench = useBench()
  const chosenChip = ref<ChipRole>()
  const sides = ref<[Side, Side]>(['project', 'board'])
  /** A file that could not be read, perhaps for want of an answer. */
  const refused = shallowRef<{ path: string; options: ImportOptions; error: ErrorInfo }>()

  const all = computed(() =>
    (bench.project.snapshots ?? []).filter(({ chip }) => CHIPS[chip].kit === bench.project.kit),
  )
  const chips = computed(() => {
    const present = bench.connection ? rolesOf(bench.connection.profile) : bench.kit.configuredChips
    return [...new Set([...present, ...all.value.map(({ chip }) => chip)])]
  })
  const chip = computed(
    () => chips.value.find((role) => role === chosenChip.value) ?? chips.value[0],
  )

  /** Only these are offered for a comparison. */
  const ofChip = computed(() => all.value.filter((snapshot) => snapshot.chip === chip.value))

  /** A new snapshot is compared with the chip's one before it, or else with the board. */
  function showNew(name: string): void {
    const [previous] = ofChip.value.filter((snapshot) => snapshot.name !== name).slice(-1)
    sides.value = previous
      ? [{ snapshot: previous.name }, { snapshot: name }]
      : [{ snapshot: name }, bench.connection ? 'board' : 'project']
  }

  async function take(name: string, isWhole: boolean): Promise<void> {
    showNew(await call('snapshots.take', { chip: chip.value, name, isWhole }))
  }

  async function addFile(path: string, options: ImportOptions = {}): Promise<void> {
    refused.value = undefined
    const name = baseName(path).slice(0, MAX_SNAPSHOT_NAME_LENGTH)
    try {
      showNew(await call('snapshots.import', { ...options, chip: chip.value, name, path }))
    } catch (error) {
      refused.value = { path, options, error: toErrorInfo(error) }
    }
  }

  return { all, ofChip, chosenChip, chips, chip, sides, refused, take, addFile }
})
