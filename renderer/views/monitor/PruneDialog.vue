<script setup lang="ts">
import type { RunFilter } from '@shared/api/monitor'
import { plural } from '@shared/base/numbers'
import { ref } from 'vue'
import ErrorBox from '../../components/ErrorBox.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import SelectField from '../../components/SelectField.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useUi } from '../../stores/ui'

const AGES: [days: number, words: string][] = [
  [30, 'Older than 30 days'],
  [7, 'Older than a week'],
  [1, 'Older than a day'],
  [0, 'Of any age'],
]

const props = defineProps<{ filter: RunFilter }>()
const emit = defineEmits<{ pruned: [ids: string[]]; close: [] }>()
const ui = useUi()

const olderThanDays = ref(30)
const isDeleting = ref(false)
const {
  value: ids,
  error,
  isFetching,
} = useLive(
  () => olderThanDays.value,
  () => call('runs.prunable', { ...props.filter, olderThanDays: olderThanDays.value }),
)

async function prune(): Promise<void> {
  isDeleting.value = true
  const count = await ui.attempt(() => call('runs.prune', { ids: ids.value! }))
  if (count !== undefined) ui.tell(`Deleted ${plural(count, 'run')}.`)
  emit('pruned', ids.value!)
  emit('close')
}
</script>

<template>
  <ModalDialog title="Prune the runs" @dismiss="emit('close')">
    <p>
      This deletes the logs that match the list's search and scope. Runs with a name stay, and so do
      the results in your projects. It cannot be undone.
    </p>
    <SelectField v-model="olderThanDays" label="Age" :options="AGES" />
    <ErrorBox :error="error" />
    <template #buttons>
      <button class="push" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="isFetching || isDeleting || !ids?.length" @click="prune">
        Delete {{ plural(ids?.length ?? 0, 'run') }}
      </button>
    </template>
  </ModalDialog>
</template>
