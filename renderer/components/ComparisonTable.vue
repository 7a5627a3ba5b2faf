<script setup lang="ts">
import type { Comparison } from '@shared/files/imports'
import { hex } from '@shared/base/numbers'
import StatusIcon from './StatusIcon.vue'

defineProps<{ rows: Comparison[]; other: string }>()
</script>

<template>
  <table class="small">
    <thead>
      <tr>
        <th>Register</th>
        <th>Project</th>
        <th>{{ other }}</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="row in rows" :key="`${row.chip} ${row.address}`">
        <td>
          <span class="row"
            ><StatusIcon :severity="row.matches ? 'ok' : 'warning'" /> {{ row.name }}</span
          >
          <p
            v-for="{ name, before, after } in row.matches ? [] : row.changes"
            :key="name"
            class="quiet"
          >
            {{ name }}: {{ after }}, not {{ before }}
          </p>
        </td>
        <td class="mono" :title="row.expectedFields">{{ hex(row.expected) }}</td>
        <td class="mono" :title="row.actualFields">
          {{ row.actual === null ? 'none' : hex(row.actual) }}
        </td>
      </tr>
    </tbody>
  </table>
</template>
