<script setup lang="ts">
import { Sparkles } from '@lucide/vue'
import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import { isBackwards } from '@shared/serdes/length-range'
import { pixelClockMhz, VIDEO_MODES } from '@shared/serdes/planner'
import { lineRateBps, settingLabel } from '@shared/serdes/setting'
import { computed } from 'vue'
import CableFields from '../../components/CableFields.vue'
import DesignVerdict from '../../components/DesignVerdict.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import NumberField from '../../components/NumberField.vue'
import PanelCard from '../../components/PanelCard.vue'
import SelectField from '../../components/SelectField.vue'
import SetupNumber from '../../components/SetupNumber.vue'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'
import EyeCharts from './EyeCharts.vue'
import LinkBudget from './LinkBudget.vue'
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

function conflictOfLength(lengthM: number): string | undefined {
  const { maxLengthM } = setup.value
  return isBackwards({ lengthM, maxLengthM })
    ? `Use ${maxLengthM} or less, or change Up to.`
    : undefined
}

function conflictOfMaxLength(maxLengthM: number): string | undefined {
  const { lengthM } = setup.value
  return isBackwards({ lengthM, maxLengthM })
    ? `Use ${lengthM} or more, or change Length.`
    : undefined
}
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
            label="REF_CLK error"
            unit="ppm"
            field="refClkOffsetPpm"
            hint="How far the reference is from the pixel clock"
          />
        </div>
      </PanelCard>
      <PanelCard title="Cable">
        <CableFields :length-conflict="conflictOfLength">
          <NumberField
            label="Up to"
            unit="m"
            placeholder="one length"
            hint="One setting must serve every length from the first to this"
            :min="0.1"
            :max="1000"
            :conflict="conflictOfMaxLength"
            :model-value="setup.maxLengthM ?? undefined"
            @update:model-value="bench.setSerdes({ maxLengthM: $event })"
            @clear="bench.setSerdes({ maxLengthM: null })"
          />
          <SetupNumber
            label="Connectors in all"
            field="connectors"
            hint="Every mated pair counts: 2 for a plain cable between two boards"
          />
          <SetupNumber label="Temperature" unit="°C" field="temperatureC" />
          <SetupNumber
            label="Noise"
            unit="mV rms"
            field="noiseMvRms"
            hint="Crosstalk and interference at the receiver"
          />
          <SetupNumber label="Target BER" field="targetBer" />
        </CableFields>
      </PanelCard>
      <button :disabled="bench.job !== null || ui.isInputUnsettled" @click="$emit('sweep')">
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
      <LinkBudget v-if="eye" :eye="eye" />
    </div>
  </div>
</template>
