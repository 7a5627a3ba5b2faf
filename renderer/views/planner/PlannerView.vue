<script setup lang="ts">
import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import { formatBer, hex } from '@shared/base/numbers'
import { CHOICE_LABELS, CHOICES } from '@shared/serdes/interface-plan'
import { pixelClockMhz, planLink, VIDEO_MODES, type PlanInputs } from '@shared/serdes/planner'
import { computed, reactive } from 'vue'
import LineChart from '../../charts/LineChart.vue'
import type { XyChart } from '../../charts/xy-config'
import NumberField from '../../components/NumberField.vue'
import PanelCard from '../../components/PanelCard.vue'
import ScreenPage from '../../components/ScreenPage.vue'
import SelectField from '../../components/SelectField.vue'
import SetupNumber from '../../components/SetupNumber.vue'
import StatusIcon from '../../components/StatusIcon.vue'
import { useLive } from '../../composables/live'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

const ADDRESSES = ISL76322_LIMITS.i2cAddresses.map((address): [number, string] => [
  address,
  hex(address),
])

const SELECTS = (Object.keys(CHOICES) as (keyof typeof CHOICES)[]).map((name) => ({
  name,
  options: Object.entries(CHOICES[name]).map(([key, { value }]): [string, string] => [key, value]),
}))

const bench = useBench()
const ui = useUi()
const own = reactive<Omit<Required<PlanInputs>, 'refClkOffsetPpm' | 'ambientC' | 'lengthM'>>({
  ...VIDEO_MODES['800 × 480, 60 Hz'],
  colour: 'rgb565',
  controls: 'all',
  master: 'neither',
  dutyPercent: 50,
  hasSpread: false,
  displaySetupNs: 4,
  displayHoldNs: 4,
  serializerAddress: 0x3c,
  deserializerAddress: 0x3d,
})
const inputs = computed((): PlanInputs => {
  const { refClkOffsetPpm, temperatureC, lengthM } = bench.project.serdes
  return { ...own, refClkOffsetPpm, ambientC: temperatureC, lengthM }
})
const rows = computed(() => planLink(inputs.value))
const pclkMhz = computed(() => pixelClockMhz(own))
const mode = computed(() =>
  Object.keys(VIDEO_MODES).find((name) =>
    Object.entries(VIDEO_MODES[name]).every(
      ([key, value]) => own[key as keyof typeof own] === value,
    ),
  ),
)
const modes = computed(() =>
  [...Object.keys(VIDEO_MODES), ...(mode.value ? [] : ['Custom'])].map((name): [string, string] => [
    name,
    name,
  ]),
)

const { value: curves, isFetching } = useLive(
  () => {
    const { connectors, temperatureC, noiseMvRms, refClkOffsetPpm, targetBer, fittedChip } =
      bench.project.serdes
    return [connectors, temperatureC, noiseMvRms, refClkOffsetPpm, targetBer, fittedChip]
  },
  () => call('serdes.reach'),
)
const chart = computed((): XyChart => ({
  series: ((!isFetching.value && curves.value) || []).map(({ cable, points }, colour) => ({
    label: cable,
    points,
    colour,
  })),
  x: { title: 'Pixel clock (MHz)', min: 5, max: 50 },
  y: { title: `Reach at ${formatBer(bench.project.serdes.targetBer)} (m)`, atLeast: [0, 120] },
  marks: [{ label: `${pclkMhz.value} MHz`, x: pclkMhz.value }],
  limits: [{ label: `${bench.project.serdes.lengthM} m`, y: bench.project.serdes.lengthM }],
}))

async function tune(): Promise<void> {
  await ui.goOnAfter(() => bench.setSerdes({ pclkMhz: pclkMhz.value }).then(() => 'tune'))
}
</script>

<template>
  <ScreenPage
    title="Planner"
    lead="Check a display timing against the ISL76322's limits before any hardware exists."
  >
    <template #actions
      ><button class="primary" :disabled="rows[0].severity !== 'ok'" @click="tune">
        Tune for {{ pclkMhz }} MHz
      </button></template
    >
    <div class="with-side">
      <div class="stack">
        <PanelCard title="Video timing">
          <div class="fields">
            <SelectField
              class="wide"
              label="Video mode"
              :options="modes"
              :model-value="mode ?? 'Custom'"
              @update:model-value="Object.assign(own, VIDEO_MODES[$event])"
            />
            <NumberField
              v-model="own.width"
              label="Width"
              unit="pixels"
              :min="1"
              :max="8192"
              is-integer
            />
            <NumberField
              v-model="own.height"
              label="Height"
              unit="lines"
              :min="1"
              :max="8192"
              is-integer
            />
            <NumberField
              v-model="own.horizontalBlanking"
              label="Blanking"
              unit="pixels"
              :min="0"
              :max="8192"
              is-integer
            />
            <NumberField
              v-model="own.verticalBlanking"
              label="Blanking"
              unit="lines"
              :min="0"
              :max="8192"
              is-integer
            />
            <NumberField
              v-model="own.frontPorch"
              label="Front porch"
              unit="lines"
              :min="0"
              :max="8192"
              is-integer
            />
            <NumberField
              v-model="own.framesPerSecond"
              label="Frame rate"
              unit="Hz"
              :min="1"
              :max="240"
            />
          </div>
        </PanelCard>
        <PanelCard title="Parallel port">
          <div class="fields">
            <SelectField
              v-for="{ name, options } in SELECTS"
              :key="name"
              class="wide"
              :label="CHOICE_LABELS[name]"
              :options="options"
              :model-value="own[name] as string"
              @update:model-value="Object.assign(own, { [name]: $event })"
            />
            <NumberField v-model="own.dutyPercent" label="PCLK duty" unit="%" :min="0" :max="100" />
          </div>
          <label class="check">
            <input v-model="own.hasSpread" type="checkbox" role="switch" />
            Spread spectrum on the output
          </label>
        </PanelCard>
        <PanelCard title="Design">
          <div class="fields">
            <NumberField
              v-model="own.displaySetupNs"
              label="Display setup"
              unit="ns"
              :min="0"
              :max="100"
            />
            <NumberField
              v-model="own.displayHoldNs"
              label="Display hold"
              unit="ns"
              :min="0"
              :max="100"
            />
            <SetupNumber label="REF_CLK error" unit="ppm" field="refClkOffsetPpm" />
            <SetupNumber label="Ambient" unit="°C" field="temperatureC" />
            <SelectField
              v-model="own.serializerAddress"
              label="Serializer at"
              :options="ADDRESSES"
            />
            <SelectField
              v-model="own.deserializerAddress"
              label="Deserializer at"
              :options="ADDRESSES"
            />
          </div>
        </PanelCard>
      </div>
      <div class="stack">
        <LineChart
          :title="isFetching ? 'Reach: calculating…' : 'Reach with the best setting'"
          source="modelled"
          :chart="chart"
        />
        <PanelCard title="Limits" source="datasheet">
          <table>
            <tbody>
              <tr v-for="{ label, value, severity, note } in rows" :key="label">
                <td class="nowrap"><StatusIcon :severity="severity" /> {{ label }}</td>
                <td>
                  <strong>{{ value }}</strong>
                </td>
                <td class="quiet small">{{ note }}</td>
              </tr>
            </tbody>
          </table>
        </PanelCard>
      </div>
    </div>
  </ScreenPage>
</template>
