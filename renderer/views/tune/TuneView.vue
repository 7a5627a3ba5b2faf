<script setup lang="ts">
import { latestEvidence } from '@shared/evidence/history'
import { inputValues } from '@shared/evidence/inputs'
import type { SerdesSetting } from '@shared/serdes/setup'
import { computed, ref, shallowRef, watch } from 'vue'
import AssumptionList from '../../components/AssumptionList.vue'
import ScreenPage from '../../components/ScreenPage.vue'
import WizardSteps from '../../components/WizardSteps.vue'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { offerNextStep } from '../../stores/next-step'
import { useSignoff } from '../../stores/signoff'
import { useUi } from '../../stores/ui'
import LinkPage from './LinkPage.vue'
import SweepPage from './SweepPage.vue'
import VerifyPage from './VerifyPage.vue'

const bench = useBench()
const ui = useUi()
const signoff = useSignoff()
const page = ref(0)
const toVerify = shallowRef<SerdesSetting>()
const sweep = computed(() => latestEvidence(bench.project, 'sweep')?.sweep)
const tuning = computed(() => latestEvidence(bench.project, 'tuning'))
const reached = computed(() => {
  if (!sweep.value) return 0
  return toVerify.value || tuning.value ? 2 : 1
})

// The later pages hold only for the cable and clock that they were made for.
const linkKey = computed(() => JSON.stringify(inputValues(bench.project, bench.kit.inputs.channel)))
watch([linkKey, () => sweep.value === undefined], ([key, hasNoSweep], [keyBefore]) => {
  if (key === keyBefore && !hasNoSweep) return
  toVerify.value = undefined
  page.value = 0
})

async function runSweep(): Promise<void> {
  await call('serdes.sweep')
  if (!bench.kit.screens.includes('tune')) return
  // The link was changed meanwhile, and the user is still waiting for an answer.
  if (!sweep.value) return runSweep()
  page.value = 1
}

offerNextStep(() => {
  const isSettled =
    signoff.check('design')?.status === 'pass' && signoff.check('link')?.status === 'pass'
  return page.value === 0 && !isSettled
    ? { label: 'find the best setting', run: runSweep }
    : undefined
})

function verify(setting: SerdesSetting): void {
  toVerify.value = { ...setting }
  page.value = 2
}
</script>

<template>
  <ScreenPage
    title="Tune"
    lead="Find the amplitude, pre-emphasis and equalization for your cable, then prove them."
  >
    <template #actions
      ><WizardSteps v-model="page" :steps="['Link', 'Sweep', 'Verify']" :reached="reached"
    /></template>
    <LinkPage v-if="page === 0" @sweep="ui.attempt(runSweep)" />
    <SweepPage v-else-if="page === 1 && sweep" :sweep="sweep" @verify="verify" />
    <VerifyPage
      v-if="reached === 2"
      v-show="page === 2"
      :key="linkKey"
      :start="toVerify"
      :stored="tuning"
    />
    <AssumptionList model="serdes" summary="What the link model assumes" />
  </ScreenPage>
</template>
