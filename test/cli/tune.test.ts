import { expect, test } from 'vitest'
import { linkbench } from '../support/cli'

const SCAN = 'tune --demo serdes --length 25 --verify'

test.each([
  ['full', 'counted', 'pass'],
  ['no-counter', 'lock-only', 'open'],
])(
  'with --map %s, a scan beats the blind pick on a chip that differs',
  (map, evidence, verdict) => {
    const { status, txcn, eq, board, truth } = linkbench(`${SCAN} --silicon 13 --map ${map}`)
    expect([status, board]).toMatchObject([0, { evidence, verdict, chosen: { txcn, eq } }])
    expect(board.linkTimeS).toBeLessThan(60)
    expect(truth.marginDb).toBeGreaterThan(truth.bestMarginDb - 2)
    expect(truth.marginDb).toBeGreaterThan(truth.modelPickMarginDb + 2)
  },
)

test('with no map, the model recommends and nothing is written', () => {
  expect(linkbench('tune --demo serdes --map none')).toMatchObject({
    status: 0,
    note: expect.stringContaining('no register map'),
  })
  expect(linkbench(`${SCAN} --map none`)).toMatchObject({
    status: 2,
    error: { code: 'no-register-map' },
  })
})

test('--full measures a plane, through dips of STATUS', () => {
  const { status, board } = linkbench(`${SCAN} --full --fault status-dips`)
  expect([status, board.verdict]).toEqual([0, 'pass'])
  expect(board.probes.filter(({ txcn }) => txcn % 16 === 15).length).toBeGreaterThanOrEqual(256)
})

test('one setting serves both ends of a range', () => {
  const { status, txcn, eq } = linkbench('tune --demo serdes --length 2 --max-length 25')
  const berAt = (lengthM) =>
    linkbench(`eye --demo serdes --length ${lengthM} --txcn ${txcn} --eq ${eq}`).ber
  expect(status).toBe(0)
  expect(Math.max(berAt(2), berAt(25))).toBeLessThan(1e-10)
})
