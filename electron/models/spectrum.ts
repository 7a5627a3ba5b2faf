// Spectra are interleaved (real, imaginary) arrays over all N bins.
import FFT from 'fft.js'

const transforms = new Map<number, FFT>()

function transformOf(size: number): FFT {
  if (!transforms.has(size)) transforms.set(size, new FFT(size))
  return transforms.get(size)!
}

export function fftOfReal(samples: Float64Array): Float64Array {
  const signal = new Float64Array(2 * samples.length)
  for (let index = 0; index < samples.length; index++) signal[2 * index] = samples[index]
  return fft(signal)
}

export function fft(signal: Float64Array): Float64Array {
  const spectrum = new Float64Array(signal.length)
  transformOf(signal.length / 2).transform(spectrum, signal)
  return spectrum
}

export function inverseFft(spectrum: Float64Array): Float64Array {
  const signal = new Float64Array(spectrum.length)
  transformOf(spectrum.length / 2).inverseTransform(signal, spectrum)
  return signal
}

/** Only bins 0 to N/2 are read: the rest is overwritten with their mirror image. */
export function realOfSpectrum(spectrum: Float64Array): Float64Array {
  const size = spectrum.length / 2
  transformOf(size).completeSpectrum(spectrum)
  const signal = inverseFft(spectrum)
  const samples = new Float64Array(size)
  for (let index = 0; index < size; index++) samples[index] = signal[2 * index]
  return samples
}

/** Multiplies bins 0 to N/2 by a response, in a copy. */
export function filtered(
  spectrum: Float64Array,
  responseAt: (bin: number) => [real: number, imaginary: number],
): Float64Array {
  const result = new Float64Array(spectrum.length)
  for (let bin = 0; bin <= spectrum.length / 4; bin++) {
    // Not destructured, which is slow in code that has not been optimized yet.
    const response = responseAt(bin)
    const real = response[0]
    const imaginary = response[1]
    result[2 * bin] = spectrum[2 * bin] * real - spectrum[2 * bin + 1] * imaginary
    result[2 * bin + 1] = spectrum[2 * bin] * imaginary + spectrum[2 * bin + 1] * real
  }
  return result
}

/** The causal response that has the given loss and the least delay, by folding the cepstrum. */
export function minimumPhase(size: number, lossDbAt: (bin: number) => number): Float64Array {
  const logMagnitude = new Float64Array(2 * size)
  for (let bin = 0; bin <= size / 2; bin++)
    logMagnitude[2 * bin] = (-lossDbAt(bin) * Math.LN10) / 20
  const cepstrum = realOfSpectrum(logMagnitude)
  for (let index = 1; index < size / 2; index++) cepstrum[index] *= 2
  cepstrum.fill(0, size / 2 + 1)

  const response = fftOfReal(cepstrum)
  for (let at = 0; at < response.length; at += 2) {
    const magnitude = Math.exp(response[at])
    const phase = response[at + 1]
    response[at] = magnitude * Math.cos(phase)
    response[at + 1] = magnitude * Math.sin(phase)
  }
  return response
}
