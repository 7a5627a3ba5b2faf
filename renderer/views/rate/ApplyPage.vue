<script setup lang="ts">
import type { RateConfirmation } from '@shared/api/sloc'
import { DOWNLINK_RATES, LOWER_RATE_WARNING } from '@shared/chips/tw3801'
import type { Direction } from '@shared/ber/direction'
import type { DesignFigures } from '@shared/evidence/schema'
import { hex } from '@shared/base/numbers'
import { designVerdict } from '@shared/signoff/verdicts'
import { LOCK_IS_NO_BER } from '@shared/signoff/wording'
import { strapLevels } from '@shared/sloc/ethernet'
import { computed, ref } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { XyChart } from '../../charts/xy-config'
import DesignVerdict from '../../components/DesignVerdict.vue'
import PanelCard from '../../components/PanelCard.vue'
import SelectField from '../../components/SelectField.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { useBoardResult } from '../../composables/board-result'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

const props = defineProps<{ figures?: DesignFigures }>()

const bench = useBench()
const ui = useUi()
const setup = computed(() => bench.project.sloc)
const isSound = computed(
  () => props.figures && designVerdict(props.figures, bench.project) === 'pass',
)
const direction = ref<Direction>('downlink')
const confirmation = useBoardResult<RateConfirmation>()

const instruction = computed(() => {
  const { rateMbps, configSource } = setup.value
  if (configSource === 'registers')
    return `Writes ${hex(DOWNLINK_RATES[rateMbps].code)} to register 0x0A, then hands control to the registers in 0x01.`
  const levels = Object.entries(strapLevels(setup.value)).map(
    ([pin, level]) => `${pin} ${level ? 'high' : 'low'}`,
  )
  return `Strap ${levels.join(', ')}. Straps latch at reset, so applying them runs the power-up.`
})

const { value: simulation } = useLive(
  () => [setup.value, direction.value],
  () => call('sloc.simulate', { direction: direction.value }),
)
const constellation = computed((): XyChart => ({
  series: [
    { label: 'Symbols', points: simulation.value?.constellation ?? [], colour: 0, style: 'cloud' },
  ],
  x: { title: 'In phase (unit power)', min: -2.3, max: 2.3, step: 0.5 },
  y: { title: 'Quadrature (unit power)', min: -1.5, max: 1.5, step: 0.5 },
}))
const spectrum = computed((): XyChart => ({
  series: [{ label: 'Received', points: simulation.value?.spectrum ?? [], colour: 0 }],
  x: { title: 'Frequency (MHz)' },
  y: { title: 'Level over the noise (dB)', atLeast: [-5, 30] },
}))

async function apply(): Promise<void> {
  confirmation.value = await call('sloc.applyRate')
}
</script>

<template>
  <PanelCard :title="`Apply ${setup.rateMbps} Mb/s`">
    <div class="row bottom">
      <SelectField
        label="Set it by"
        :options="{ registers: 'Registers', straps: 'Straps' }"
        :model-value="setup.configSource"
        @update:model-value="bench.setSloc({ configSource: $event })"
      />
      <p class="grow instruction">{{ instruction }}</p>
      <button v-if="bench.connection" :disabled="!bench.isReady" @click="ui.attempt(apply)">
        Apply and confirm
      </button>
      <button v-else @click="ui.screen = 'connect'">Connect to confirm</button>
    </div>
    <VerdictBox v-if="setup.rateMbps !== 36" severity="warning" :message="LOWER_RATE_WARNING" />
    <DesignVerdict v-if="!isSound" :figures="figures" :project="bench.project" />
    <VerdictBox
      v-if="confirmation"
      :severity="confirmation.linkUp ? 'info' : 'error'"
      :message="
        confirmation.linkUp ? `${confirmation.summary} ${LOCK_IS_NO_BER}` : confirmation.summary
      "
      :source="isSound || !bench.connection?.demo ? bench.connection?.source : undefined"
    >
      <button v-if="!confirmation.linkUp" @click="ui.screen = 'doctor'">Ask the doctor</button>
    </VerdictBox>
  </PanelCard>
  <div class="halves">
    <LineChart
      title="Constellation"
      source="modelled"
      :chart="constellation"
      height="clamp(240px, 26vw, 560px)"
    >
      <template #actions
        ><SelectField
          v-model="direction"
          label="Direction"
          hide-label
          :options="{ downlink: 'Downlink', uplink: 'Uplink' }"
      /></template>
      <p v-if="simulation" class="quiet small">
        {{ simulation.modulation }} after the equalizer, with a modulation error ratio of
        {{ simulation.merDb.toFixed(1) }} dB.
      </p>
    </LineChart>
    <LineChart
      title="Spectrum at the receiver"
      source="modelled"
      :chart="spectrum"
      height="clamp(240px, 26vw, 560px)"
    >
      <p v-if="simulation" class="quiet small">
        {{ simulation.byteErrors }} wrong bytes in {{ simulation.segments }} simulated segments;
        {{ simulation.failedSegments }} beyond repair.
      </p>
    </LineChart>
  </div>
</template>

<style scoped>
.instruction {
  padding: 0 0 6px 6px;
}
</style>
