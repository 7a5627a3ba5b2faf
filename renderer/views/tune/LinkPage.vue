<script setup lang="ts">
import { Sparkles } from '@lucide/vue'
import { ISL76322_LIMITS } from '@shared/chips/isl76322'
import { pixelClockMhz, VIDEO_MODES } from '@shared/serdes/planner'
import { lineRateBps, settingLabel } from '@shared/serdes/setup'
import { computed } from 'vue'
import CableFields from '../../components/CableFields.vue'
import DesignVerdict from '../../components/DesignVerdict.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import SelectField from '../../components/SelectField.vue'
import SetupNumber from '../../components/SetupNumber.vue'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'
import EyeCharts from './EyeCharts.vue'
import { useEye } from './use-eye'

defineEmits<{ sweep: [] }>()

const bench = useBench()
const ui = useUi()
const setup = computed(() => bench.project.serdes)
const { value: eye, error, isFetching } = useEye(() => setup.value)
const rating = computed(() => (isFetching.value ? undefined : eye.value))
const modes = Object.entries(VIDEO_MODES)
  .map(([name, timing]): [number, string] => [pixelClockMhz(timing), name])
  .filter(([pclkMhz]) => pclkMhz <= ISL76322_LIMITS.pclkMhz.max)
const modeOptions = computed((): [number, string][] => {
  const isListed = modes.some(([pclkMhz]) => pclkMhz === setup.value.pclkMhz)
  return isListed ? modes : [...modes, [setup.value.pclkMhz, 'By pixel clock']]
})
</script>

<template>
  <div class="with-side">
    <div class="stack">
      <PanelCard title="Video">
        <div class="fields">
          <SelectField
            class="wide"
            label="Video mode"
            :options="modeOptions"
            :model-value="setup.pclkMhz"
            @update:model-value="bench.setSerdes({ pclkMhz: $event })"
          />
          <SetupNumber
            label="Pixel clock"
            unit="MHz"
            field="pclkMhz"
            :hint="`${Math.round(lineRateBps(setup.pclkMhz) / 1e6)} Mb/s on the line`"
          />
          <SetupNumber
            label="REF_CLK"
            unit="ppm"
            field="refClkOffsetPpm"
            hint="How far the reference is from the pixel clock"
          />
        </div>
      </PanelCard>
      <PanelCard title="Cable">
        <CableFields>
          <SetupNumber label="Connectors" field="connectors" />
          <SetupNumber label="Temperature" unit="°C" field="temperatureC" />
          <SetupNumber
            label="Noise"
            unit="mV rms"
            field="noiseMvRms"
            hint="Crosstalk and interference at the receiver"
          />
        </CableFields>
      </PanelCard>
      <button
        :disabled="bench.job !== null || ui.filesBeingRead.length > 0"
        @click="$emit('sweep')"
      >
        <Sparkles /> Find the best setting
      </button>
    </div>
    <div class="stack">
      <ErrorBox :error="error" />
      <DesignVerdict v-if="!error" :figures="rating" :project="bench.project" />
      <EyeCharts
        :eye="eye"
        :name="`Eye now: ${settingLabel(setup)}`"
        height="clamp(220px, calc(100vh - 440px), 620px)"
      />
    </div>
  </div>
</template>
