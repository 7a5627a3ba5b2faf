// Closes the loop on sync. It sees only the gain register and the scope.
import type { GainResult } from '@shared/api/video'
import { TW3801_REG as REG } from '@shared/chips/tw3801'
import type { Kit } from '../../chips/kit'
import { adviseGain, type GainLook } from './gain-advice'

export const MOST_CAPTURES = 6

export interface AutoGainOptions {
  kit: Kit
  /** Takes a capture, at whatever gain the board holds. */
  look(count: number): Promise<GainLook>
  /** A question that must be answered before the gain is moved. */
  doubtAbout(look: GainLook): string | undefined
}

async function settle({ kit, look, doubtAbout }: AutoGainOptions): Promise<GainResult> {
  const looks = [await look(0)]
  const doubt = doubtAbout(looks[0])
  if (doubt) return { outcome: 'check-termination', gain: looks[0].gain, summary: doubt }
  for (;;) {
    const advice = adviseGain(looks, looks.length === MOST_CAPTURES)
    await kit.modem().writeVerified(REG.cvbsGain, advice.gain)
    if (advice.outcome !== 'try') return advice
    looks.push(await look(looks.length))
  }
}

/** It ends at a gain that it has seen. After a fault or a cancel, that is the earlier one. */
export async function autoGain(options: AutoGainOptions): Promise<GainResult> {
  const modem = options.kit.modem()
  const earlier = await modem.read(REG.cvbsGain)
  return settle(options).catch(async (error) => {
    // If the bus is gone, the first error is the one to report.
    await modem.writeVerified(REG.cvbsGain, earlier).catch(() => undefined)
    throw error
  })
}
