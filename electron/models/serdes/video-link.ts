// Lines of 16-bit pixels through the codec and the bit-true channel.
import type { BitCount, TestPicture } from '@shared/serdes/results'
import type { SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import { Random } from '../random'
import { ASSUMED } from './assumptions'
import { BitChannel } from './bit-channel'
import { countOnes, Decoder, Encoder, K28_5 } from './codec-8b10b'
import { checkPairFile, SerdesLink } from './link'

const SYNC_WORDS = 2
const IDLE_SYMBOL = 0xb5
const PIXELS_PER_RANDOM_LINE = ASSUMED.bitsPerLine / 20 - 1
const PICTURE = { width: 320, height: 180 }
/** RGB565: white, yellow, cyan, green, magenta, red, blue, black. */
const BAR_COLOURS = [0xffff, 0xffe0, 0x07ff, 0x07e0, 0xf81f, 0xf800, 0x001f, 0x0000]

class VideoLink implements BitCount {
  bits = 0
  errors = 0
  lostLines = 0
  private readonly encoder = new Encoder()
  private readonly decoder = new Decoder()

  constructor(private readonly channel: Pick<BitChannel, 'carry'>) {}

  /**
   * Returns the pixels that arrive. Once a line is lost the rest of it is black, and the next
   * HSYNC starts afresh. At most `maxBits` of the line go into the counts.
   */
  sendLine(pixels: Uint16Array, maxBits = Infinity): Uint16Array {
    const sent = this.encode(pixels)
    const received = this.channel.carry(sent)
    const countedBits = Math.min(maxBits, 10 * (sent.length - 1))
    for (let index = 0; 10 * index < countedBits; index++) {
      const uncounted = Math.max(0, 10 * (index + 1) - countedBits)
      this.errors += countOnes((sent[index] ^ received[index]) >> uncounted)
    }
    this.bits += countedBits
    return this.decode(received, pixels.length)
  }

  private encode(pixels: Uint16Array): Uint16Array {
    const { encoder } = this
    const words = new Uint16Array(SYNC_WORDS + 2 * pixels.length + 1)
    let at = 0
    while (at < SYNC_WORDS) words[at++] = encoder.encode(K28_5)
    for (const pixel of pixels) {
      words[at++] = encoder.encode(pixel >> 8)
      words[at++] = encoder.encode(pixel & 0xff)
    }
    words[at] = encoder.encode(IDLE_SYMBOL)
    return words
  }

  private decode(words: Uint16Array, pixelCount: number): Uint16Array {
    const { decoder } = this
    const pixels = new Uint16Array(pixelCount)
    const sync = Array.from(words.subarray(0, SYNC_WORDS), (word) => decoder.decode(word))
    let isAligned = sync.includes(K28_5)
    decoder.codeErrors = 0
    for (let index = 0; index < pixelCount && isAligned; index++) {
      const high = decoder.decode(words[SYNC_WORDS + 2 * index])
      const low = decoder.decode(words[SYNC_WORDS + 2 * index + 1])
      pixels[index] = (high << 8) | (low & 0xff)
      isAligned = decoder.codeErrors < ASSUMED.codeErrorsThatLoseLine
    }
    if (!isAligned) this.lostLines++
    return pixels
  }
}

function openLink(setup: SerdesSetup, setting: SerdesSetting, random: Random): VideoLink {
  checkPairFile(setup)
  const reception = new SerdesLink(setup).receive(setting)
  if (reception.ber() <= ASSUMED.unlockBer) return new VideoLink(new BitChannel(reception, random))
  // With no recovered clock, what is sliced has nothing to do with what was sent.
  return new VideoLink({ carry: (sent) => sent.map(() => random.bits() >>> 22) })
}

/** Counts wrong line bits in `bits` bits of random video. */
export function countErrors(
  setup: SerdesSetup,
  setting: SerdesSetting,
  bits: number,
  seed: number,
  onProgress?: (fraction: number) => void,
): BitCount {
  const random = new Random(seed)
  const link = openLink(setup, setting, random)
  const pixels = new Uint16Array(PIXELS_PER_RANDOM_LINE)
  for (let line = 0; link.bits < bits; line++) {
    if (line % 256 === 0) onProgress?.(link.bits / bits)
    for (let index = 0; index < pixels.length; index++) pixels[index] = random.bits() >>> 16
    link.sendLine(pixels, bits - link.bits)
  }
  return { bits: link.bits, errors: link.errors }
}

/** Colour bars over a grey ramp. */
function testPixel(x: number, y: number): number {
  if (y < 0.7 * PICTURE.height) return BAR_COLOURS[Math.floor((8 * x) / PICTURE.width)]
  const grey = Math.floor((32 * x) / PICTURE.width)
  return (grey << 11) | (grey << 6) | grey
}

export function testPicture(setup: SerdesSetup, setting: SerdesSetting, seed: number): TestPicture {
  const { width, height } = PICTURE
  const link = openLink(setup, setting, new Random(seed))
  const rgba = Buffer.alloc(4 * width * height)
  let wrongPixels = 0
  for (let y = 0; y < height; y++) {
    const sent = Uint16Array.from({ length: width }, (_, x) => testPixel(x, y))
    link.sendLine(sent).forEach((pixel, x) => {
      if (pixel !== sent[x]) wrongPixels++
      rgba.set(
        [(pixel >> 11) << 3, ((pixel >> 5) & 0x3f) << 2, (pixel & 0x1f) << 3, 255],
        4 * (y * width + x),
      )
    })
  }
  const { bits, errors, lostLines } = link
  return { width, height, pixels: rgba.toString('base64'), wrongPixels, lostLines, bits, errors }
}
