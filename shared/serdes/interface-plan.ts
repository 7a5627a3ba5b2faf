// The planner's rows for the parallel port and the straps.
import { ISL76322_LIMITS as LIMITS } from '../chips/isl76322-limits'
import type { Severity } from '../base/findings'

export interface PlanRow {
  label: string
  value: string
  severity: Severity
  note: string
}

export function judge(isOk: boolean, otherwise: Severity = 'error'): Severity {
  return isOk ? 'ok' : otherwise
}

type Choice = Omit<PlanRow, 'label'>

const TOO_DEEP = "The link carries 16 bits. Leave out each colour's lowest bits, for RGB 565."

/** What can be chosen for each input, and what the datasheet makes of it. */
export const CHOICES = {
  colour: {
    rgb565: {
      value: 'RGB 565',
      severity: 'ok',
      note: 'Any order works if both ends share it: say R4 to G3 on RGBA7 to 0, and G2 to B0 on RGBC7 to 0.',
    },
    ycbcr422: {
      value: 'YCbCr 4:2:2',
      severity: 'ok',
      note: 'Any order works if both ends share it: say Y on RGBA7 to 0, and CbCr on RGBC7 to 0.',
    },
    rgb666: { value: 'RGB 666', severity: 'error', note: TOO_DEEP },
    rgb888: { value: 'RGB 888', severity: 'error', note: TOO_DEEP },
  },
  syncPolarity: {
    low: { value: 'Active low', severity: 'ok', note: 'Tie VHSYNCPOL high on both chips.' },
    high: { value: 'Active high', severity: 'ok', note: 'Tie VHSYNCPOL low on both chips.' },
    mixed: {
      value: 'One of each',
      severity: 'error',
      note: 'VHSYNCPOL sets both. Invert one sync before the link, and again after it.',
    },
  },
  controls: {
    all: { value: 'Syncs and DATAEN', severity: 'ok', note: 'The link carries all three.' },
    syncs: {
      value: 'Syncs only',
      severity: 'warning',
      note: 'DATAEN is an input, and must not float. The datasheet does not say that a fixed level works.',
    },
    enable: {
      value: 'DATAEN only',
      severity: 'error',
      note: 'The link resynchronizes at each HSYNC, so the source must drive the syncs too.',
    },
  },
  master: {
    neither: { value: 'Low on both', severity: 'ok', note: 'Both chips are I²C slaves.' },
    far: {
      value: 'High at the far end',
      severity: 'warning',
      note: 'That chip is then an I²C master. The datasheet says no more, and Linkbench cannot set it up.',
    },
    near: {
      value: 'High at the host',
      severity: 'error',
      note: 'The chip that the host sets up must be a slave.',
    },
  },
} satisfies Record<string, Record<string, Choice>>

type Chosen = { [Name in keyof typeof CHOICES]: keyof (typeof CHOICES)[Name] }

export interface InterfacePlan extends Chosen {
  /** In lines. */
  frontPorch: number
  dutyPercent: number
}

export const CHOICE_LABELS: Record<keyof Chosen, string> = {
  colour: 'Colour and pins',
  syncPolarity: 'Sync polarity',
  controls: 'Control signals',
  master: 'MASTER',
}

function dutyRow(dutyPercent: number): PlanRow {
  const { min, max } = LIMITS.pclkDutyPercent
  return {
    label: 'PCLK duty',
    value: `${dutyPercent} %`,
    severity: judge(dutyPercent >= min && dutyPercent <= max),
    note: `The serializer takes ${min} to ${max} %.`,
  }
}

/** What is not given gets no row. */
export function interfaceRows(plan: Partial<InterfacePlan>): PlanRow[] {
  const rows = (Object.keys(CHOICES) as (keyof Chosen)[]).flatMap((name) => {
    const choices: Record<string, Choice> = CHOICES[name]
    return plan[name] ? [{ label: CHOICE_LABELS[name], ...choices[plan[name]] }] : []
  })
  return plan.dutyPercent === undefined ? rows : [...rows, dutyRow(plan.dutyPercent)]
}
