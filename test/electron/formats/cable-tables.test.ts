import { expect, test } from 'vitest'
import { previewChannel } from '../../../electron/formats/cable/channel-file'
import { parseChannel } from '../../support/parse-channel'

const at100Mhz = (text, options = {}) => parseChannel(text, 'a.csv', { atHz: 1e8, ...options })

// Each has 6 dB at 100 MHz.
test.each([
  [
    'S21 after S11 and S12',
    'Freq(Hz),S11(DB),S12(DB),S21(DB)\n1e7,-30,-1,-2\n1e8,-20,-5,-6',
    undefined,
  ],
  [
    'a phase first',
    'Frequency (GHz),S21 Phase (deg),S21 Log Mag (dB)\n0.01,-10,-2\n0.1,-90,-6',
    undefined,
  ],
  [
    'real and imaginary',
    'freq[Hz];re:Trc1_S21;im:Trc1_S21;\n1e7;0.9;0;\n1e8;0.30071;-0.40095;',
    undefined,
  ],
  ['a magnitude', 'Freq(MHz),S21(MAG)\n10,0.9\n100,0.50119', undefined],
  [
    'crosstalk first',
    'Freq (MHz)\tNEXT (dB)\tRL (dB)\tInsertion Loss (dB/100m)\n10\t59\t25\t2\n100\t44\t20\t6',
    100,
  ],
  [
    'a typical and a greatest',
    'MHz,Typ. Attenuation (dB/100 m),Max. Attenuation (dB/100 m)\n10,1,2\n100,5,6',
    100,
  ],
  ['feet and metres', 'Frequency (MHz) dB/100ft dB/100m\n10 2 6.6\n100 6 19.7', 30.48],
  [
    'the length in a title',
    'Attenuation per 100 feet\nFrequency (MHz),Attenuation (dB)\n10,2\n100,6',
    30.48,
  ],
  [
    'the length below',
    'Frequency (MHz),Attenuation (dB)\n10,2\n100,6\nAll values in dB/100 m at 20 °C',
    100,
  ],
  ["a sample's length", '! Length: 25 m\nFreq(Hz),S21(DB)\n1e7,-2\n1e8,-6', 25],
  ['German', 'Frequenz [MHz];Dämpfung [dB/100m]\n10;2,0\n100;6,0', 100],
  ['units that change', 'Frequency,Loss (dB/m)\n500 kHz,1\n100 MHz,6\n1 GHz,20', 1],
  ['frequencies across', 'Frequency (MHz),10,100,400\nAttenuation (dB/100 m),2,6,13', 100],
  ['a gap', 'MHz,dB/100m\n1,-\n10,2\n100,6', 100],
])('a table with %s', (_, text, lengthM) => {
  const { throughDb, cable } = at100Mhz(text)
  expect([throughDb, cable.lengthM]).toEqual([expect.closeTo(-6, 3), lengthM])
})

test.each([
  ['only return loss', 'MHz,Return Loss (dB)\n10,25\n100,6', 'ambiguous-column', { column: 2 }],
  [
    'two cables',
    'MHz,RG59 loss (dB/100m),RG6 loss (dB/100m)\n10,3,2\n100,9,6',
    'ambiguous-column',
    { column: 3 },
  ],
  [
    'S21 with no unit',
    'MHz,S21\n10,0.9\n100,0.50119',
    'ambiguous-unit',
    { valueUnit: 'magnitude' },
  ],
  [
    'no frequency unit',
    'Frequency,Loss (dB)\n10,2\n100,6',
    'ambiguous-unit',
    { frequencyUnit: 'MHz' },
  ],
  [
    'a length with no unit',
    'MHz,Loss (dB/100)\n10,2\n100,6',
    'ambiguous-length',
    { fileLengthM: 100 },
  ],
])('a table with %s is asked about, and read with the answer', (_, text, code, answer) => {
  expect(() => at100Mhz(text)).toThrow(expect.objectContaining({ code }))
  expect(at100Mhz(text, answer).throughDb).toBeCloseTo(-6, 3)
})

test('a question comes with the columns to choose from', async () => {
  const { problem, choices } = await previewChannel({ text: 'MHz,A (dB),B (dB)\n10,3,2\n100,9,6' })
  expect([problem.code, choices.columns.map(({ label }) => label)]).toEqual([
    'ambiguous-column',
    ['A (dB)', 'B (dB)'],
  ])
})

test('a row that is no number is named', () => {
  expect(() => at100Mhz('MHz,dB/100m\n10,2\n50,4.x\n100,6')).toThrow(/Line 3/)
})

test('points out of order are sorted, and that is said', () => {
  const { cable, warnings } = parseChannel('#\n2 0 0 .1 0 .1 0 0 0\n1 0 0 1 0 1 0 0 0', 'a.s2p')
  expect(cable.points.flat().map(Math.abs)).toEqual([1e9, 0, 2e9, 20])
  expect(warnings.join()).toMatch(/sorted/)
})

/** A line of 75 Ω with 1 dB of loss for each √MHz, as a 50 Ω analyser sees it. */
function coaxOn50Ohms() {
  const reflection = (75 - 50) / (75 + 50)
  const rows = [1, 4, 9, 16, 25, 36, 49, 64].map((mhz) => {
    // Each is a whole number of half waves long, so all is real.
    const through = 10 ** (-Math.sqrt(mhz) / 20)
    const divisor = 1 - (reflection * through) ** 2
    const s11 = (reflection * (1 - through ** 2)) / divisor
    const s21 = (through * (1 - reflection ** 2)) / divisor
    return `${mhz} ${s11} 0 ${s21} 0 ${s21} 0 ${s11} 0`
  })
  return `# MHz S RI R 50\n${rows.join('\n')}`
}

test("renormalising gives the line's own loss, while the loss at a frequency stays raw", () => {
  const line = { ohms: 75, topHz: 50e6 }
  const { cable, throughDb } = parseChannel(coaxOn50Ohms(), 'a.s2p', { line, atHz: 64e6 })
  cable.points.forEach(([hz, lossDb]) => expect(lossDb).toBeCloseTo(Math.sqrt(hz / 1e6), 4))
  expect(throughDb).toBeLessThan(-8.2)
})
