const digits = (byte) => byte.toString(16).padStart(2, '0')

/** As i2cdump prints a chip whose other registers are 0. */
export function dumpOf(values: Record<number, number>): string {
  const sixteen = [...Array(16).keys()]
  const rows = sixteen.map((row) => {
    const cells = sixteen.map((column) => digits(values[16 * row + column] ?? 0))
    return `${digits(16 * row)}: ${cells.join(' ')}    ................`
  })
  const header = `     ${sixteen.map((column) => column.toString(16)).join('  ')}    0123456789abcdef`
  return `${[header, ...rows].join('\n')}\n`
}

/** Stands for a list that a user got from the manufacturer. */
export const MAP_CSV = `register,address,reset,field,bits,access,values
TXCN,0x21,,,,,
Receiver,0x22,0x80,Equalizer,5:2,RW,
,,,Clock edge,7,RW,0 = falling; 1 = rising
Outputs,0x30,0x01,Spread spectrum,5,RW,0 = off; 1 = on
Outputs,0x30,,Slew rate,[1:0],RW,0 = fastest; 3 = slowest
Revision,0x31,,Number,7:0,RO,
`

/** For a checked read and a checked write of one register, by each bridge's protocol. */
export const LEAST_ROUND_TRIPS = { mcp2221: [3, 2], cp2112: [2, 1], ft260: [3, 1] }
