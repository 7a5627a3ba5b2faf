// One register write, as each tool would record it.
const digits = (value) => value.toString(16).padStart(2, '0')
const hex = (value) => `0x${digits(value).toUpperCase()}`
const timeS = (index, step = 0) => (index / 100 + step / 10_000).toFixed(4)
const rows = (...lines) => lines.map((line) => `${line}\n`).join('')

function annotations([device, register, value], lineOf) {
  const events = [
    ...[
      'Start',
      `Address write: ${digits(device)}`,
      'ACK',
      `Data write: ${digits(register)}`,
      'ACK',
    ],
    ...[`Data write: ${digits(value)}`, 'ACK', 'Stop'],
  ]
  return rows(...events.map(lineOf))
}

/** `each` takes a write, as device, register and value, and its index. */
export const CAPTURE_WRITERS = {
  'a Logic 2 table': {
    head: 'name,type,start_time,duration,"ack","address","read","data"\n',
    each: ([device, ...bytes], index) =>
      rows(
        `"I2C","start",${timeS(index)},2e-08,,,,`,
        `"I2C","address",${timeS(index, 1)},8e-05,true,${hex(device)},false,`,
        ...bytes.map(
          (byte, at) => `"I2C","data",${timeS(index, at + 2)},8e-05,true,,,${hex(byte)}`,
        ),
        `"I2C","stop",${timeS(index, 4)},2e-08,,,,`,
      ),
  },
  'a Logic analyzer export': {
    head: 'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n',
    each: ([device, ...bytes], index) =>
      rows(
        ...bytes.map(
          (byte, at) => `${timeS(index, at)},${index},${hex(device)},${hex(byte)},Write,ACK`,
        ),
      ),
  },
  'a Logic 1 search': {
    head: 'Time [s], Analyzer Name, Decoded Protocol Result\n',
    each: ([device, ...bytes], index) =>
      rows(
        `${timeS(index)},I2C,Setup Write to [${hex(2 * device)}] + ACK`,
        ...bytes.map((byte, at) => `${timeS(index, at + 1)},I2C,${hex(byte)} + ACK`),
      ),
  },
  "Logic 2's terminal": {
    each: ([device, ...bytes]) => `write to ${hex(device)} ack data: ${bytes.map(hex).join(' ')}\n`,
  },
  'a Kingst export': {
    head: 'Time[s],Packet ID,Address,Read/Write,Data\n',
    each: ([device, ...bytes], index) =>
      `${timeS(index)},${index},${hex(2 * device)},Write,${bytes.map(hex).join(' ')}\n`,
  },
  'sigrok text': { each: (write) => annotations(write, (event) => `i2c-1: ${event}`) },
  'a PulseView export': {
    each: (write, index) =>
      annotations(
        write,
        (event, at) => `${index}${at}0-${index}${at}9 I²C: Address/Data: ${event}`,
      ),
  },
  'a DSView export': {
    head: 'Id,Time[ns],1:I²C: Address/Data\n',
    each: (write, index) =>
      annotations(write, (event, at) => `${8 * index + at},${index}${at}0000.00,${event}`),
  },
  'an ftrace log': {
    each: ([device, ...bytes], index) =>
      rows(
        `  init-1 [000] ..... ${timeS(index)}: i2c_write: i2c-1 #0 a=0${digits(device)} f=0000 l=2 [${bytes.map(digits).join('-')}]`,
        `  init-1 [000] ..... ${timeS(index, 1)}: i2c_result: i2c-1 n=1 ret=1`,
      ),
  },
  'a U-Boot log': { each: (write) => `=> i2c mw ${write.map(hex).join(' ')}\n` },
  'a register CSV': {
    head: 'Device,Address,Value\n',
    each: (write) => `${write.map(hex).join()}\n`,
  },
  'a script': { head: '#!/bin/sh\n', each: (write) => `i2cset -y 1 ${write.map(hex).join(' ')}\n` },
  'Aardvark XML': {
    head: '<aardvark>\n',
    each: ([device, ...bytes]) =>
      `<i2c_write addr="${hex(device)}" count="2" radix="16">${bytes.map(digits).join(' ')}</i2c_write>\n`,
    tail: '</aardvark>\n',
  },
}
