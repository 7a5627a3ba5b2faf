<script setup lang="ts">
import { Sheet, Trash2 } from '@lucide/vue'
import type { RunView, StoredRun } from '@shared/monitor'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import SourceBadge from '../../components/SourceBadge.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { saveFiles } from '../../host/files'
import { useUi } from '../../stores/ui'
import { runName } from './monitor-charts'

const props = defineProps<{ liveId?: string }>()
const overlays = defineModel<RunView[]>({ required: true })

const ui = useUi()
const { value: stored, refresh } = useLive(
  () => props.liveId,
  () => call('runs.list'),
)
const runs = computed(() => stored.value ?? [])

const isSame = (a: StoredRun | RunView, b: StoredRun | RunView): boolean =>
  a.info.startedAt === b.info.startedAt
const isOverlaid = (run: StoredRun): boolean =>
  overlays.value.some((overlay) => isSame(overlay, run))

async function toggle(run: StoredRun): Promise<void> {
  const others = overlays.value.filter((overlay) => !isSame(overlay, run))
  overlays.value = isOverlaid(run) ? others : [...others, await call('runs.open', { id: run.id })]
}

async function saveCsv({ id }: StoredRun): Promise<void> {
  await saveFiles([await call('runs.toCsv', { id })])
}

async function remove(run: StoredRun): Promise<void> {
  const { button } = await ui.ask({
    title: 'Delete this run?',
    message: `The log of ${runName(run)} will be deleted.`,
    buttons: ['Delete'],
  })
  if (!button) return
  await call('runs.remove', { id: run.id })
  if (isOverlaid(run)) await toggle(run)
  await refresh()
}
</script>

<template>
  <PanelCard title="Runs on disk">
    <p v-if="runs.length === 0" class="quiet">Every run is logged as it goes, and listed here.</p>
    <ul v-else class="scroll">
      <li v-for="run in runs" :key="run.id" class="row">
        <label class="check nowrap" title="Overlay it on the chart">
          <input
            type="checkbox"
            :checked="isOverlaid(run)"
            :disabled="run.id === liveId"
            @change="ui.attempt(() => toggle(run))"
          />
          {{ runName(run) }}
        </label>
        <span class="grow quiet small about" :title="run.info.description"
          >{{ run.info.direction }}; {{ run.info.description }}</span
        >
        <span v-if="run.id === liveId" class="badge tone-ok">this run</span>
        <span
          v-else-if="run.isLive"
          class="badge tone-info"
          title="Another Linkbench is recording it"
          >in use</span
        >
        <span
          v-if="run.wasInterrupted"
          class="badge tone-warning"
          title="Linkbench stopped during this run. Every finished sample is kept."
          >recovered</span
        >
        <SourceBadge :source="run.info.source" />
        <button
          class="plain"
          aria-label="Save every sample as CSV"
          title="Save every sample as CSV"
          @click="ui.attempt(() => saveCsv(run))"
        >
          <Sheet />
        </button>
        <button
          class="plain"
          aria-label="Delete this run"
          title="Delete this run"
          :disabled="run.isLive"
          @click="ui.attempt(() => remove(run))"
        >
          <Trash2 />
        </button>
      </li>
    </ul>
  </PanelCard>
</template>

<style scoped>
.about {
  overflow: hidden;
  text-overflow: ellipsis;
  white-space: nowrap;
}
</style>
