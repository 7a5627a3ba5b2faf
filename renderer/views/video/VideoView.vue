<script setup lang="ts">
import { WandSparkles } from '@lucide/vue'
import { videoVerdict } from '@shared/signoff/verdicts'
import { describeVideo } from '@shared/signoff/wording'
import type { CvbsLevels, VideoPattern } from '@shared/sloc/results'
import { MAX_CVBS_GAIN } from '@shared/sloc/setup'
import { computed, ref, shallowRef, watch } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { Series, XyChart } from '../../charts/xy-config'
import AssumptionList from '../../components/AssumptionList.vue'
import ErrorBox from '../../components/ErrorBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import ScreenPage from '../../components/ScreenPage.vue'
import SelectField from '../../components/SelectField.vue'
import SliderField from '../../components/SliderField.vue'
import StatTile from '../../components/StatTile.vue'
import { VERDICT_TONES } from '../../components/tones'
import VerdictBox from '../../components/VerdictBox.vue'
import { useInterval, useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { offerNextStep } from '../../stores/next-step'
import { useUi } from '../../stores/ui'
import ScopeReadings from './ScopeReadings.vue'

const PATTERNS: Record<VideoPattern, string> = {
  bars: 'Bars',
  multiburst: 'Multiburst',
  ramp: 'Ramp',
}
const HISTORY_S = 30
const TICK_MS = 500
const CHART_HEIGHT = 'clamp(165px, 24vh, 320px)'

const bench = useBench()
const ui = useUi()
const setup = computed(() => bench.project.sloc)
const pattern = ref<VideoPattern>('bars')
const { value: view, error } = useLive(
  () => [setup.value, pattern.value],
  () => call('sloc.cvbs', { pattern: pattern.value }),
)

const history = shallowRef<(CvbsLevels & { timeS: number })[]>([])
function sample(): void {
  const timeS = performance.now() / 1000
  if (view.value)
    history.value = [
      ...history.value.filter((old) => old.timeS > timeS - HISTORY_S),
      { ...view.value.levels, timeS },
    ]
}
useInterval(TICK_MS, sample)
watch(view, sample)

const waveform = computed((): XyChart => ({
  series: [{ label: 'Far end', points: view.value?.waveform ?? [], colour: 2 }],
  x: { title: 'Time (µs)', min: 0, max: 64 },
  y: { title: 'Level (IRE)', atLeast: [-60, 120], step: 20 },
  limits: [
    { label: 'White', y: 100 },
    { label: '', y: setup.value.videoStandard === 'pal' ? -43 : -40 },
  ],
}))

const response = computed((): XyChart => ({
  series: [{ label: 'Response', points: view.value?.response ?? [], colour: 0 }],
  x: { title: 'Frequency (MHz)', min: 0, max: 8 },
  y: { title: 'Response (dB)', min: -18, max: 3, step: 3 },
  limits: [{ label: '−3 dB', y: -3 }],
}))

const levels = computed((): XyChart => {
  const nowS = history.value.at(-1)?.timeS ?? 0
  const line = (
    label: string,
    key: Exclude<keyof CvbsLevels, 'clips'>,
    colour: Series['colour'],
  ): Series => {
    return {
      label,
      colour,
      style: 'step',
      points: history.value.map((point) => [Number((point.timeS - nowS).toFixed(2)), point[key]]),
    }
  }
  return {
    series: [
      line('White', 'whiteIre', 0),
      line('Burst', 'burstIre', 1),
      line('Sync', 'syncIre', 2),
      { ...line('Gain', 'gain', 'quiet'), style: 'dashed', onRightAxis: true },
    ],
    x: { title: 'Time (s)', min: -HISTORY_S, max: 0, step: 10 },
    y: { title: 'Level (IRE)', atLeast: [-50, 150] },
    rightY: { title: 'Gain (code)', min: 0, max: 128, step: 32 },
  }
})

function setGain(gain: number): void {
  void ui.attempt(() => call('sloc.setGain', { gain }))
}

offerNextStep(() => {
  const figures = view.value?.figures
  if (!figures && !error.value)
    return { label: 'video level', run: () => undefined, isWaiting: true }
  if (!figures || videoVerdict(figures) === 'pass' || figures.bestGain === setup.value.cvbsGain)
    return undefined
  return {
    label: `set the gain to ${figures.bestGain}`,
    run: () => call('sloc.setGain', { gain: figures.bestGain }),
  }
})
</script>

<template>
  <ScreenPage
    title="Video"
    lead="The analog preview at the far end, for a 1 Vpp source. Every level here is modelled."
  >
    <div class="with-side">
      <div class="stack">
        <PanelCard title="Gain">
          <template #actions
            ><button
              :disabled="!view"
              title="Aim at 1 Vpp without clipping"
              @click="setGain(view!.autoGain)"
            >
              <WandSparkles /> Auto-gain
            </button></template
          >
          <SliderField
            label="CVBS gain"
            :min="0"
            :max="MAX_CVBS_GAIN"
            :model-value="setup.cvbsGain"
            @update:model-value="setGain"
          />
          <div class="fields">
            <SelectField
              label="Standard"
              :options="{ ntsc: 'NTSC', pal: 'PAL' }"
              :model-value="setup.videoStandard"
              @update:model-value="bench.setSloc({ videoStandard: $event })"
            />
            <SelectField v-model="pattern" label="Test signal" :options="PATTERNS" />
          </div>
        </PanelCard>
        <ScopeReadings />
        <ErrorBox :error="error" />
        <VerdictBox
          v-if="view"
          :severity="VERDICT_TONES[videoVerdict(view.figures)]"
          :message="describeVideo(view.figures)"
          source="modelled"
        />
      </div>
      <div class="stack">
        <div class="tiles">
          <StatTile
            label="Sync to white"
            :value="view ? `${view.levels.vpp.toFixed(2)} Vpp` : '–'"
          />
          <StatTile label="Burst" :value="view ? `${view.levels.burstIre.toFixed(1)} IRE` : '–'" />
          <StatTile label="Bandwidth" :value="view ? `${view.bandwidthMhz.toFixed(1)} MHz` : '–'" />
          <StatTile label="SNR" :value="view ? `${view.snrDb.toFixed(1)} dB` : '–'" />
        </div>
        <LineChart title="Waveform" source="modelled" :chart="waveform" />
        <div class="halves">
          <LineChart title="Levels" source="modelled" :chart="levels" :height="CHART_HEIGHT" />
          <LineChart title="Response" source="modelled" :chart="response" :height="CHART_HEIGHT" />
        </div>
      </div>
    </div>
    <AssumptionList model="cvbs" summary="What the video model assumes" />
  </ScreenPage>
</template>
