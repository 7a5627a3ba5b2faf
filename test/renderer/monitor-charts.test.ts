import { expect, test } from 'vitest'
import { berChart } from '../../renderer/views/monitor/monitor-charts'

const goal = { targetBer: 1e-9, uplinkBer: 1e-6, confidence: 0.95 }
const runOf = (direction) => ({
  info: { direction, source: 'modelled', startedAt: '2026-01-01T00:00:00Z' },
  points: [],
  marks: [],
  confidence: 0.99,
  burstErrors: 1,
})
const chartOf = (live, others = []) => berChart(live, others, { goal, timeScale: 1 })

test('the target line is that of the direction shown', () => {
  expect(chartOf(runOf('uplink')).limits).toEqual([{ label: 'Target 1e-6', y: 1e-6 }])
  expect(chartOf(runOf('downlink')).limits).toEqual([{ label: 'Target 1e-9', y: 1e-9 }])
  expect(chartOf(undefined, [runOf('uplink')]).limits[0].y).toBe(1e-6)
})

test('the legend, and so a saved picture, says what the confidence rests on', () => {
  expect(chartOf(runOf('uplink')).series[0].label).toBe('Upper bound, 99 % if errors come singly')
})
