// A Rigol DS1054Z, after Rigol's programming guides, with the far end's video on channel 1.
import { Duplex } from 'node:stream'
import { clamp } from '@shared/base/numbers'
import type { Random } from '../models/random'
import type { Trace } from '../models/video/trace'

const IDENTITY = 'RIGOL TECHNOLOGIES,DS1054Z,DEMO000000001,00.04.04.SP3'
const VERTICAL = { voltsPerDivision: 0.25, codesPerDivision: 25, offsetV: -0.45, middleCode: 127 }
const NOISE_VRMS = 0.004
const SCREEN_POINTS = 1200
const MOST_POINTS_IN_A_READ = 250_000

const VOLTS_PER_CODE = VERTICAL.voltsPerDivision / VERTICAL.codesPerDivision
const ORIGIN_CODES = Math.round(VERTICAL.offsetV / VOLTS_PER_CODE)

/** SCPI takes each word's short form or its long one. */
const SHORT_FORMS =
  /\b(WAV)EFORM|\b(SOUR)CE|\b(FORM)AT|\b(STAR)T|\b(PRE)AMBLE|\b(CHAN)NEL|\b(NORM)AL/g

interface Surroundings {
  /** What is at its input now. */
  input(): Trace
  random: Random
  violate(what: string): void
}

export class VirtualScope {
  isRunning = true
  private held: { codes: Uint8Array[]; intervalS: number } | undefined
  private readonly settings = { channel: 1, mode: 'NORM', start: 1, stop: SCREEN_POINTS }

  constructor(private readonly world: Surroundings) {}

  connect(): Duplex {
    let pending = ''
    const stream: Duplex = new Duplex({
      read: () => undefined,
      write: (bytes: Buffer, _, done) => {
        const lines = (pending + bytes.toString('latin1')).split('\n')
        pending = lines.pop()!
        for (const line of lines) {
          const answer = this.obey(line.trim().toUpperCase().replace(SHORT_FORMS, '$1$2$3$4$5$6$7'))
          if (answer !== undefined)
            stream.push(Buffer.concat([Buffer.from(answer), Buffer.from('\n')]))
        }
        done()
      },
      final(done) {
        stream.push(null)
        done()
      },
    })
    return stream
  }

  /** A query that it does not know gets no answer. */
  private obey(line: string): string | Uint8Array | undefined {
    if (line.endsWith('?')) return this.answer(line)
    const [command, value = ''] = line.split(/\s+/)
    const { settings } = this
    if (command === ':RUN') [this.isRunning, this.held] = [true, undefined]
    else if (command === ':STOP') [this.isRunning, this.held] = [false, this.acquire()]
    else if (command === ':WAV:SOUR' && /^CHAN[1-4]$/.test(value))
      settings.channel = Number(value[4])
    else if (command === ':WAV:MODE' && /^(NORM|RAW)$/.test(value)) settings.mode = value
    else if (command === ':WAV:STAR' && Number(value) >= 1) settings.start = Number(value)
    else if (command === ':WAV:STOP' && Number(value) >= 1) settings.stop = Number(value)
    else if (line !== ':WAV:FORM BYTE') this.world.violate(`The scope does not know "${line}".`)
    return undefined
  }

  private answer(query: string): string | Uint8Array | undefined {
    if (query === ':WAV:DATA?') return this.data()
    const { codes, intervalS } = this.waveform()
    const answers: Record<string, string | number> = {
      '*IDN?': IDENTITY,
      '*OPC?': 1,
      ':WAV:PRE?': [
        0,
        this.settings.mode === 'RAW' ? 2 : 0,
        codes.length,
        1,
        intervalS.toExponential(6),
        0,
        0,
        VOLTS_PER_CODE,
        ORIGIN_CODES,
        VERTICAL.middleCode,
      ].join(),
      ':WAV:YINC?': VOLTS_PER_CODE,
      ':WAV:YOR?': ORIGIN_CODES,
      ':WAV:YREF?': VERTICAL.middleCode,
      ':CHAN:DISP?': query.startsWith(':CHAN1') ? 1 : 0,
      ':CHAN:PROB?': 1,
      ':CHAN:SCAL?': VERTICAL.voltsPerDivision,
      ':CHAN:OFFS?': VERTICAL.offsetV,
      ':CHAN:COUP?': 'DC',
      ':TIM:SCAL?': 2e-5,
      ':TIM:OFFS?': 0,
      ':TRIG:EDGE:SOUR?': 'CHAN1',
      ':TRIG:EDGE:SLOP?': 'NEG',
      ':TRIG:EDGE:LEV?': -0.15,
    }
    const key = query.replace(/^:CHAN[1-4]/, ':CHAN')
    if (Object.hasOwn(answers, key)) return String(answers[key])
    this.world.violate(`The scope does not know "${query}".`)
    return undefined
  }

  private acquire(): NonNullable<VirtualScope['held']> {
    if (this.held) return this.held
    const { volts, intervalS } = this.world.input()
    const codeOf = (value: number): number => {
      const noisy = value + NOISE_VRMS * this.world.random.gaussian()
      return clamp(Math.round(noisy / VOLTS_PER_CODE) + ORIGIN_CODES + VERTICAL.middleCode, 0, 255)
    }
    return { codes: [Uint8Array.from(volts, codeOf)], intervalS }
  }

  /** The memory, or the screen's share of it. A channel that is off has nothing. */
  private waveform(): { codes: Uint8Array; intervalS: number } {
    const { codes: channels, intervalS } = this.acquire()
    const codes = channels[this.settings.channel - 1] ?? new Uint8Array()
    if (this.settings.mode === 'RAW' || codes.length === 0) return { codes, intervalS }
    const stride = Math.floor(codes.length / SCREEN_POINTS)
    return {
      codes: Uint8Array.from({ length: SCREEN_POINTS }, (_, index) => codes[index * stride]),
      intervalS: stride * intervalS,
    }
  }

  private data(): Uint8Array {
    const { mode, start, stop } = this.settings
    const isRefused = (mode === 'RAW' && this.isRunning) || stop - start >= MOST_POINTS_IN_A_READ
    if (isRefused)
      this.world.violate("The scope's memory was read while it ran, or too much of it at once.")
    const codes = isRefused ? new Uint8Array() : this.waveform().codes.subarray(start - 1, stop)
    return Buffer.concat([Buffer.from(`#9${String(codes.length).padStart(9, '0')}`), codes])
  }
}
