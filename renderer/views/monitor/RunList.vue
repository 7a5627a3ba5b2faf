<script setup lang="ts">
import { Pencil, Sheet, Trash2 } from '@lucide/vue'
import type { RunFilter } from '@shared/api/monitor'
import {
  MAX_LISTED_RUNS,
  MAX_RUN_NAME_LENGTH,
  type MonitorView,
  type StoredRun,
} from '@shared/ber/monitor'
import { commonSource } from '@shared/base/source'
import { computed, ref } from 'vue'
import ErrorBox from '../../components/ErrorBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import SelectField from '../../components/SelectField.vue'
import { formatTime } from '../../components/times'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { saveFiles } from '../../host/files'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'
import { runName, type Overlay } from './monitor-charts'
import PruneDialog from './PruneDialog.vue'

const SCOPES = { kit: 'This kit', project: 'This project', all: 'Both kits' }

const props = defineProps<{ live?: MonitorView }>()
const overlays = defineModel<Overlay[]>({ required: true })
const bench = useBench()
const ui = useUi()

const scope = ref<keyof typeof SCOPES>('kit')
const search = ref('')
const isPruning = ref(false)
const filter = computed((): RunFilter => ({
  kit: scope.value === 'all' ? undefined : bench.project.kit,
  project: scope.value === 'project' ? bench.project.name : undefined,
  search: search.value,
}))

const {
  value: stored,
  error,
  refresh,
} = useLive(
  () => [props.live?.id, props.live?.notes.project, filter.value],
  () => call('runs.list', filter.value),
)
const runs = computed(() =>
  (stored.value ?? []).map((run) =>
    run.id === props.live?.id ? { ...run, ...props.live.notes } : run,
  ),
)
const source = computed(() => commonSource(runs.value.map(({ info }) => info.source)))

function detailsOf({ name, project, info }: StoredRun): string {
  const origin = info.source === 'measured' ? 'real board' : 'demo kit'
  return [name && formatTime(info.startedAt), project, info.direction, origin]
    .filter(Boolean)
    .join(' · ')
}

/** Of a run that changed, only what did: the rest would hide it. */
function setUpOf({ info, endedWith = info.description }: StoredRun): string {
  const [began, ended] = [info.description, endedWith].map((text) => text.split(/[;,] /))
  const changed = ended.filter((phrase) => !began.includes(phrase))
  return changed.length > 0 ? `${info.description}. Later: ${changed.join(', ')}` : info.description
}

const isOverlaid = ({ id }: StoredRun): boolean => overlays.value.some((other) => other.id === id)

function dropOverlays(ids: string[]): void {
  overlays.value = overlays.value.filter(({ id }) => !ids.includes(id))
}

async function forget(ids: string[]): Promise<void> {
  dropOverlays(ids)
  await refresh()
}

async function toggle(run: StoredRun): Promise<void> {
  if (isOverlaid(run)) return dropOverlays([run.id])
  const opened = await call('runs.open', { id: run.id })
  if (!isOverlaid(run))
    overlays.value = [...overlays.value, { ...opened, id: run.id, name: run.name }]
}

async function rename({ id, name: old = '' }: StoredRun): Promise<void> {
  const { button, text } = await ui.ask({
    title: 'Name this run',
    message: 'A run with a name is never pruned',
    buttons: ['Save'],
    text: old,
    maxLength: MAX_RUN_NAME_LENGTH,
  })
  if (!button) return
  const name = text.trim()
  await call('runs.rename', { id, name })
  overlays.value = overlays.value.map((one) => (one.id === id ? { ...one, name } : one))
  await refresh()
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
  await forget([run.id])
}
</script>

<template>
  <PanelCard title="Runs on disk" :source="source">
    <template #actions>
      <input
        v-model="search"
        class="search"
        type="text"
        maxlength="200"
        aria-label="Search the runs"
        placeholder="Search"
      />
      <SelectField v-model="scope" label="Runs to list" hide-label :options="SCOPES" />
      <button @click="isPruning = true">Prune…</button>
    </template>
    <ErrorBox :error="error" />
    <p v-if="stored?.length === 0" class="quiet">
      {{ search ? 'No run matches.' : 'Every run is logged as it goes, and listed here.' }}
    </p>
    <ul v-else class="scroll">
      <li v-for="run in runs" :key="run.id">
        <div class="row">
          <label class="check" title="Overlay it on the chart">
            <input
              type="checkbox"
              :checked="isOverlaid(run)"
              :disabled="run.id === live?.id"
              @change="ui.attempt(() => toggle(run))"
            />
            <strong>{{ runName(run) }}</strong>
          </label>
          <span class="grow quiet small">{{ detailsOf(run) }}</span>
          <span v-if="run.id === live?.id" class="badge tone-ok">this run</span>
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
          <button
            class="plain"
            aria-label="Name this run"
            title="Name this run"
            @click="ui.attempt(() => rename(run))"
          >
            <Pencil />
          </button>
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
        </div>
        <p class="quiet small set-up">{{ setUpOf(run) }}</p>
      </li>
    </ul>
    <p v-if="runs.length === MAX_LISTED_RUNS" class="quiet small">
      These are the newest {{ MAX_LISTED_RUNS }}. Search for an older one.
    </p>
    <PruneDialog v-if="isPruning" :filter="filter" @pruned="forget" @close="isPruning = false" />
  </PanelCard>
</template>

<style scoped>
.search {
  width: 150px;
}

li {
  padding: 4px 0;
  overflow-wrap: anywhere;
}

li + li {
  border-top: 1px solid var(--line);
}

.set-up {
  padding-left: 21px;
}
</style>
