<script setup lang="ts">
import { reactive, watch } from 'vue'
import NumberField from '../../components/NumberField.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useDraft } from './draft'

const draft = useDraft()
/** No address has a default: the map exists only once the user has typed both. */
const entries = reactive<{
  txcn?: number
  eq?: number
  lsb: number
  otherBits: number
  counter?: number
}>({ lsb: 0, otherBits: 0 })

watch(
  () => draft.profile,
  ({ registerMap: map }) => {
    const { lsb = 0, otherBits = 0 } = map?.eq ?? {}
    Object.assign(entries, {
      txcn: map?.txcn.address,
      eq: map?.eq.address,
      lsb,
      otherBits,
      counter: map?.errorCounter?.address,
    })
  },
  { immediate: true },
)

watch(entries, ({ txcn, eq, lsb, otherBits, counter }) => {
  if (txcn === undefined || eq === undefined) return delete draft.profile.registerMap
  const errorCounter = counter === undefined ? undefined : { address: counter }
  return (draft.profile.registerMap = {
    origin: 'user',
    txcn: { address: txcn },
    eq: { address: eq, lsb, otherBits },
    errorCounter,
  })
})
</script>

<template>
  <PanelCard title="ISL76322 register map">
    <p class="quiet">
      The datasheet lists no registers, so enter these only from the manufacturer's documents.
      Without them, power-up and lock monitoring work, and tuning gives a recommendation that it
      cannot write.
    </p>
    <div class="tiles">
      <NumberField
        v-model="entries.txcn"
        label="TXCN address"
        placeholder="unknown"
        :hex-digits="2"
        :min="0"
        :max="255"
        @clear="entries.txcn = undefined"
      />
      <NumberField
        v-model="entries.eq"
        label="Equalizer address"
        placeholder="unknown"
        :hex-digits="2"
        :min="0"
        :max="255"
        @clear="entries.eq = undefined"
      />
      <NumberField v-model="entries.lsb" label="Its lowest bit" is-integer :min="0" :max="4" />
      <NumberField
        v-model="entries.otherBits"
        label="Its other bits"
        hint="What the rest of that register is written as"
        :hex-digits="2"
        :min="0"
        :max="255"
      />
      <NumberField
        v-model="entries.counter"
        label="Error counter address"
        hint="An 8-bit counter that stops at 255 and clears when read"
        placeholder="none"
        :hex-digits="2"
        :min="0"
        :max="255"
        @clear="entries.counter = undefined"
      />
    </div>
  </PanelCard>
</template>
