<script setup lang="ts">
import { describeRisks } from '@shared/ber/sequential-test'
import { formatBer, formatDuration } from '@shared/base/numbers'
import { countableDirections } from '@shared/ber/error-sources'
import type { Check } from '@shared/signoff'
import { CHECKS } from '@shared/signoff/checks'
import { sourcesOf } from '@shared/signoff/headline'
import { lockObstacle } from '@shared/signoff/obstacles'
import { pastRuns } from '@shared/signoff/past-runs'
import { computed } from 'vue'
import CheckVerdict from '../../components/CheckVerdict.vue'
import GoalFields from '../../components/GoalFields.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProseText from '../../components/ProseText.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useSignoff } from '../../stores/signoff'
import { useUi } from '../../stores/ui'

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const goal = computed(() => signoff.whole.goal)
const checks = computed(() => signoff.whole.checks.filter(({ id }) => CHECKS[id].direction))
const shown = computed(() => checks.value.filter(({ evidence, obstacle }) => evidence || obstacle))
/** A verdict names its own only where that is another. */
const source = computed(() => shown.value.map((check) => sourcesOf(check).at(-1)).find(Boolean))
const countable = computed(() =>
  bench.connection ? countableDirections(bench.connection.profile) : [],
)
const direction = computed(() => (countable.value.length > 1 ? 'both' : countable.value.at(0)))
const hasOnlyLock = computed(
  () => bench.connection && !direction.value && !lockObstacle(bench.connection.profile),
)

/** A last run that no verdict rests on, such as one that was aborted after an earlier pass. */
const aside = computed(() => {
  const last = pastRuns(bench.project).find(({ evidence }) => evidence.kind === 'ber')
  const isShown = checks.value.some(({ evidence }) => evidence === last?.evidence)
  return isShown ? undefined : last
})

const { value: plan } = useLive(
  () => [
    goal.value,
    direction.value,
    bench.project[bench.project.kit],
    bench.project.evidence.length,
  ],
  async () =>
    direction.value && call('monitor.plan', { ...goal.value, direction: direction.value }),
)
const needs = computed(() => {
  if (!plan.value) return ''
  const { bits, durationMs } = plan.value
  const timeScale = bench.connection?.timeScale ?? 1
  const ways = countable.value.length > 1 ? ' for both directions' : ''
  const here = timeScale === 1 ? '' : `, or ${formatDuration(durationMs / timeScale)} in the demo`
  return `Needs ${formatBer(bits)} clean bits${ways}: ${formatDuration(durationMs)}${here}.`
})

function canCarryOn({ status, evidence }: Check): boolean {
  return status === 'missing' && evidence?.kind === 'ber' && bench.connection !== null
}

function prove(): Promise<unknown> {
  return call('monitor.prove', { ...goal.value, direction: direction.value })
}

function carryOn({ id }: Check): Promise<unknown> {
  return call('monitor.prove', { ...goal.value, direction: CHECKS[id].direction, carryOn: true })
}
</script>

<template>
  <PanelCard title="BER run" :source="source">
    <template #actions>
      <button
        v-if="direction"
        :disabled="!bench.isReady || ui.refusedFields.size > 0"
        @click="ui.attempt(prove)"
      >
        Prove it
      </button>
      <button v-else-if="hasOnlyLock" :disabled="!bench.isReady" @click="signoff.run(checks, true)">
        Watch the lock
      </button>
    </template>
    <GoalFields />
    <template v-for="check in shown" :key="check.id">
      <CheckVerdict :check="check" is-named :hides-source="sourcesOf(check).at(-1) === source" />
      <button
        v-if="canCarryOn(check)"
        :disabled="!bench.isReady"
        @click="ui.attempt(() => carryOn(check))"
      >
        Keep counting
      </button>
    </template>
    <VerdictBox
      v-if="aside"
      severity="warning"
      title="Last run"
      :message="`${aside.summary} ${aside.staleness ?? ''}`"
      :source="aside.evidence.source === source ? undefined : aside.evidence.source"
    />
    <p v-if="!hasOnlyLock" class="quiet small">
      <ProseText :text="`${needs} ${describeRisks(goal)}`" />
    </p>
  </PanelCard>
</template>
