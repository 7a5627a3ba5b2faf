// Scopes on loopback. Keysight's and Tektronix's are typed from their programming guides.
import { once } from 'node:events'
import { createServer } from 'node:net'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'

export async function listen(onSocket): Promise<string> {
  const sockets = []
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket.on('error', () => undefined))
    onSocket(socket)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    sockets.forEach((socket) => socket.destroy())
  })
  return `127.0.0.1:${server.address().port}`
}

/** Puts the demo's own scope on a socket. */
export const serveVirtual = (scope) => listen((socket) => socket.pipe(scope.connect()).pipe(socket))

export const block = (codes, digits) =>
  Buffer.concat([
    Buffer.from(`#${digits}${String(codes.length).padStart(digits, '0')}`),
    Buffer.from(codes),
    Buffer.from('\n'),
  ])

const within = (code, min, max) => Math.min(max, Math.max(min, Math.round(code)))

/** Each gives its answers for a trace, and the settings without which it would not give those. */
export const MAKERS = {
  Rigol: ({ volts, intervalS }) => ({
    run: ':RUN',
    stop: ':STOP',
    needs: [
      ':WAV:SOUR CHAN2',
      ':WAV:MODE RAW',
      ':WAV:FORM BYTE',
      ':WAV:STAR 1',
      `:WAV:STOP ${volts.length}`,
    ],
    answers: {
      '*IDN?': 'RIGOL TECHNOLOGIES,DHO824,X,00.01.02\n',
      ':WAV:PRE?': `0,2,${volts.length},1,${intervalS},-1e-4,0,0.008,-30,127\n`,
      ':WAV:DATA?': block(
        Array.from(volts, (value) => within(value / 0.008 - 30 + 127, 0, 255)),
        9,
      ),
    },
  }),
  Keysight: ({ volts, intervalS }) => ({
    run: ':RUN',
    stop: ':STOP',
    needs: [':WAV:SOUR CHAN2', ':WAV:FORM BYTE', ':WAV:UNS 1', ':WAV:POIN:MODE RAW'],
    answers: {
      '*IDN?': 'AGILENT TECHNOLOGIES,DSO-X 3024T,X,07.20\n',
      ':WAV:PRE?': `+0,+0,+${volts.length},+1,+${intervalS},-1E-04,+0,+8.0E-03,+2.4E-01,+128\n`,
      ':WAV:DATA?': block(
        Array.from(volts, (value) => within((value - 0.24) / 0.008 + 128, 1, 255)),
        8,
      ),
    },
  }),
  Tektronix: ({ volts, intervalS }) => ({
    run: 'ACQ:STATE RUN',
    stop: 'ACQ:STATE STOP',
    needs: ['HEAD 0', 'DAT:SOU CH2', 'DAT:ENC SRI', 'DAT:WID 1', 'DAT:START 1'],
    answers: {
      '*IDN?': 'TEKTRONIX,MSO54,X,CF:91.1CT FV:1.0\n',
      'WFMO:XINCR?': `${intervalS}\n`,
      'WFMO:YMULT?': '8.0000E-3\n',
      'WFMO:YOFF?': '-10.0\n',
      'WFMO:YZERO?': '160.0E-3\n',
      'CURV?': block(
        Array.from(volts, (value) => within((value - 0.16) / 0.008 - 10, -127, 127)),
        String(volts.length).length,
      ),
    },
  }),
}

/** An answer may be a function of the socket. Others go out in two pieces, as TCP may cut them. */
export async function serveScope({ run, stop, needs, answers }) {
  const scope = { isRunning: false, heard: [], address: '' }
  scope.address = await listen((socket) =>
    createInterface({ input: socket })
      .on('error', () => undefined)
      .on('line', (line) => {
        scope.heard.push(line)
        if (line === run || line === stop) scope.isRunning = line === run
        const isReady = !scope.isRunning && needs.every((setting) => scope.heard.includes(setting))
        const answer = /DATA|CURV/.test(line) && !isReady ? undefined : answers[line]
        if (typeof answer === 'function') answer(socket)
        else if (answer !== undefined)
          socket.write(Buffer.from(answer).subarray(0, 3), () =>
            socket.write(Buffer.from(answer).subarray(3)),
          )
      }),
  )
  return scope
}
