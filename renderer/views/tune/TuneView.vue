<script setup lang="ts">
import type { Sweep } from '@shared/serdes/results'
import { sweepKey } from '@shared/serdes/setup'
import type { SerdesSetting } from '@shared/serdes/setup'
import { computed, ref, shallowRef, watch } from 'vue'
import AssumptionList from '../../components/AssumptionList.vue'
import ScreenPage from '../../components/ScreenPage.vue'
import WizardSteps from '../../components/WizardSteps.vue'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'
import LinkPage from './LinkPage.vue'
import SweepPage from './SweepPage.vue'
import VerifyPage from './VerifyPage.vue'

const bench = useBench()
const ui = useUi()
const page = ref(0)
const sweep = shallowRef<Sweep>()
const toVerify = shallowRef<SerdesSetting>()
const reached = computed(() => (toVerify.value ? 2 : sweep.value ? 1 : 0))

// A sweep holds only for the cable and clock that it was made for.
const linkKey = computed(() => sweepKey(bench.project.serdes))
watch(linkKey, () => {
  sweep.value = toVerify.value = undefined
  page.value = 0
})

async function runSweep(): Promise<void> {
  const key = linkKey.value
  const result = await call('serdes.sweep')
  if (!bench.kit.screens.includes('tune')) return
  // The link was changed meanwhile, and the user is still waiting for an answer.
  if (key !== linkKey.value) return runSweep()
  sweep.value = result
  page.value = 1
}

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
    <VerifyPage v-if="toVerify" v-show="page === 2" :start="toVerify" />
    <AssumptionList model="serdes" summary="What the link model assumes" />
  </ScreenPage>
</template>
