<script setup lang="ts">
import { hex } from '@shared/base/numbers'
import type { PhyReport } from '@shared/sloc/results'
import { computed, shallowRef, watch } from 'vue'
import FindingList from '../../components/FindingList.vue'
import NumberField from '../../components/NumberField.vue'
import PanelCard from '../../components/PanelCard.vue'
import VerdictBox from '../../components/VerdictBox.vue'
import { call } from '../../host/api'
import { useBench } from '../../stores/bench'
import { useUi } from '../../stores/ui'

/** Control and advertisement. */
const WRITABLE = [0, 4]

const bench = useBench()
const ui = useUi()
const report = shallowRef<PhyReport>()
/** The report is marked and not dropped, since the search itself may drop the link for a moment. */
const linkWhenRead = shallowRef<string>()
const isMisaddressed = computed(() =>
  report.value?.findings.some(({ code }) => code === 'phy-address'),
)
watch(
  () => bench.connection === null,
  () => (report.value = undefined),
)

async function find(): Promise<void> {
  report.value = await call('sloc.findPhy')
  linkWhenRead.value = bench.link?.summary
}

async function useAddress({ reachable, phy }: PhyReport): Promise<void> {
  await bench.setSloc({ phyAddressHigh: reachable.indexOf(phy!.address) })
  await call('power.apply')
  await find()
}

async function write(register: number, value: number): Promise<void> {
  await call('sloc.writePhy', { register, value })
  await find()
}
</script>

<template>
  <PanelCard
    :title="report?.phy ? `${report.phy.name} at address ${report.phy.address}` : 'PHY'"
    :source="report && bench.connection?.source"
  >
    <template #actions>
      <button
        v-if="report && isMisaddressed"
        class="primary"
        :disabled="!bench.isReady"
        @click="ui.attempt(() => useAddress(report!))"
      >
        Use this address
      </button>
      <button :disabled="!bench.isReady" @click="ui.attempt(find)">
        {{ report ? 'Read again' : 'Find the PHY' }}
      </button>
    </template>
    <p v-if="!report" class="quiet">
      {{
        bench.connection
          ? 'Reads the PHY over MDIO, through registers 0x1E to 0x23.'
          : 'Connect a board or a demo kit to read its PHY.'
      }}
      If it is not at the address in use, the search may drop the link for a moment.
    </p>
    <VerdictBox
      v-else-if="linkWhenRead !== bench.link?.summary"
      severity="warning"
      message="The link has changed since these registers were read. Read them again."
    />
    <FindingList v-if="report" :findings="report.findings" />
    <table v-if="report?.phy">
      <thead>
        <tr>
          <th>Register</th>
          <th>Value</th>
          <th>Bits that are set</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ address, name, value, decoded } in report.phy.registers" :key="address">
          <td class="nowrap">{{ address }} {{ name }}</td>
          <td class="value">
            <NumberField
              v-if="WRITABLE.includes(address)"
              :label="name"
              hide-label
              :hex-digits="4"
              :min="0"
              :max="0xffff"
              :disabled="isMisaddressed"
              :model-value="value"
              @update:model-value="ui.attempt(() => write(address, $event))"
            />
            <span v-else class="mono fixed">{{ hex(value, 4) }}</span>
          </td>
          <td>{{ decoded }}</td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
.value {
  width: 90px;
  min-width: 90px;
}

.fixed {
  padding-left: 9px;
}
</style>
