<script setup lang="ts">
import { Plus, X } from '@lucide/vue'
import {
  USER_ACCESS,
  userRegisterSchema,
  type UserField,
  type UserRegister,
} from '@shared/chips/isl76322-map'
import { parseBits, parseNamedValues, printNamedValues } from '@shared/chips/map-editing'
import { fieldBits } from '@shared/chips/registers'
import { messageOf } from '@shared/base/errors'
import { validate } from '@shared/base/validate'
import { reactive, ref, watch } from 'vue'
import ModalDialog from './ModalDialog.vue'
import NumberField from './NumberField.vue'
import SelectField from './SelectField.vue'
import VerdictBox from './VerdictBox.vue'

const props = defineProps<{
  register: Partial<UserRegister>
  /** What it throws is shown, and the dialog stays. */
  save(register: UserRegister): unknown
}>()
const emit = defineEmits<{ close: [] }>()

interface FieldRow {
  name: string
  bits: string
  access: UserField['access']
  values: string
}

const ACCESS_OPTIONS = USER_ACCESS.map((access): [UserField['access'], string] => [access, access])

const { address, name = '', resetValue, fields = [] } = props.register
const form = reactive({ address, name, resetValue })
const rows = ref(
  fields.map((field): FieldRow => {
    return { ...field, bits: fieldBits(field), values: printNamedValues(field.values) }
  }),
)
const problem = ref('')
watch([form, rows], () => (problem.value = ''), { deep: true })

function fieldOf({ name, bits, access, values }: FieldRow): UserField {
  return { name, ...parseBits(bits), access, values: parseNamedValues(values) }
}

async function submit(): Promise<void> {
  try {
    const register = { ...form, fields: rows.value.map(fieldOf) }
    await props.save(validate(userRegisterSchema, register, 'The register'))
    emit('close')
  } catch (error) {
    problem.value = messageOf(error)
  }
}
</script>

<template>
  <ModalDialog title="Register" class="wide" @dismiss="emit('close')">
    <div class="tiles">
      <label class="field">
        <span class="label">Register name</span>
        <input v-model="form.name" type="text" maxlength="60" />
      </label>
      <NumberField v-model="form.address" label="Address" :hex-digits="2" :min="0" :max="255" />
      <NumberField
        v-model="form.resetValue"
        label="Value after reset"
        placeholder="unknown"
        :hex-digits="2"
        :min="0"
        :max="255"
        @clear="form.resetValue = undefined"
      />
    </div>
    <div v-if="rows.length > 0" class="rows">
      <span
        v-for="title in ['Field', 'Bits', 'Access', 'Named values', '']"
        :key="title"
        class="quiet small"
        >{{ title }}</span
      >
      <template v-for="(row, index) in rows" :key="index">
        <input
          v-model="row.name"
          type="text"
          maxlength="60"
          :aria-label="`Name of field ${index + 1}`"
        />
        <input
          v-model="row.bits"
          type="text"
          maxlength="8"
          placeholder="5:4"
          :aria-label="`Bits of field ${index + 1}`"
        />
        <SelectField
          v-model="row.access"
          :label="`Access of field ${index + 1}`"
          hide-label
          :options="ACCESS_OPTIONS"
        />
        <input
          v-model="row.values"
          type="text"
          maxlength="4000"
          placeholder="0 = off; 1 = on"
          :aria-label="`Values of field ${index + 1}`"
        />
        <button
          class="plain"
          :aria-label="`Remove field ${index + 1}`"
          @click="rows.splice(index, 1)"
        >
          <X />
        </button>
      </template>
    </div>
    <VerdictBox v-if="problem" severity="error" :message="problem" />
    <template #buttons>
      <button
        :disabled="rows.length >= 8"
        @click="rows.push({ name: '', bits: '', access: 'read-write', values: '' })"
      >
        <Plus /> Add a field
      </button>
      <button class="push" @click="emit('close')">Cancel</button>
      <button class="primary" :disabled="!form.name || form.address === undefined" @click="submit">
        Put it in the map
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
dialog.wide {
  width: 680px;
}

.rows {
  display: grid;
  grid-template-columns: minmax(0, 3fr) 60px 130px minmax(0, 4fr) auto;
  gap: 4px 6px;
  align-items: center;
}
</style>
