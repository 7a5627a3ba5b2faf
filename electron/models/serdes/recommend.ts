// Picks one setting that holds up when the cable varies, and whichever equalizer the chip has.
import { SETTING_COUNT, settingAt } from '@shared/serdes/setting'
import { indexOfLargest, range } from '../statistics'
import { ASSUMED } from './assumptions'
import type { Margins } from './corners'
import { outputLevels } from './transmitter'

/** Near the best settings, the quick engine is within this of the exact one. */
const QUICK_ERROR_DB = 0.35
const MAX_RERATED = 40
/** How much of its own margin the first chip gives up for the others' sake. */
const MOST_YIELDED_DB = 1

export interface Ratings {
  /** By the quick engine, for each setting. */
  quick: Record<keyof Margins, ArrayLike<number>>
  exact(index: number): Margins
  /** The margin from which the model counts no errors. */
  errorFreeDb: number
  /** The worst-corner margins on each of the other chips that have a say. */
  others: ArrayLike<number>[]
}

const SWINGS_MV = range(256).map((txcn) => outputLevels(txcn).vodTransitionMv)
const swingOf = (index: number): number => SWINGS_MV[settingAt(index).txcn]
const upToAmple = (marginDb: number): number => Math.min(ASSUMED.ampleMarginDb, marginDb)

function atLeast(marginsDb: ArrayLike<number>, leastDb: number): number[] {
  return range(SETTING_COUNT).filter((index) => marginsDb[index] >= leastDb)
}

function leadersOf(marginsDb: ArrayLike<number>): number[] {
  return atLeast(marginsDb, marginsDb[indexOfLargest(marginsDb)] - QUICK_ERROR_DB)
    .sort((a, b) => marginsDb[b] - marginsDb[a])
    .slice(0, MAX_RERATED)
}

function bestOf(indices: number[], scoreOf: (index: number) => number): number {
  return indices.reduce((best, index) => (scoreOf(index) > scoreOf(best) ? index : best))
}

/** It asks `isEqual` no more often than it must, since that takes the exact engine. */
function ofLowestSwing(indices: number[], isEqual: (index: number) => boolean): number[] {
  const bySwing = [...indices].sort((a, b) => swingOf(a) - swingOf(b))
  const lowestSwing = swingOf(bySwing.find(isEqual)!)
  return bySwing.filter((index) => swingOf(index) === lowestSwing && isEqual(index))
}

/**
 * While some setting is error-free as entered, the worst-corner margin on the weakest chip decides,
 * and then the lowest swing among equals. Past that length only the BER as entered counts.
 */
export function recommend({ quick, exact, errorFreeDb, others }: Ratings): number {
  const worstDbOf = (index: number): number => exact(index).worstDb
  const isErrorFree = (index: number): boolean => exact(index).nominalDb >= errorFreeDb
  const leaders = leadersOf(quick.worstDb)
  // Once one of them is ample, none of the rest can count for more.
  const ample = leaders.find(
    (index) =>
      isErrorFree(index) && worstDbOf(index) >= ASSUMED.ampleMarginDb + ASSUMED.equalMarginDb,
  )
  const errorFree = ample === undefined ? leaders.filter(isErrorFree) : [ample]
  if (errorFree.length === 0)
    return bestOf(leadersOf(quick.nominalDb), (index) => exact(index).nominalDb)

  const leader = bestOf(errorFree, worstDbOf)
  const equalFromDb = upToAmple(worstDbOf(leader) - ASSUMED.equalMarginDb)
  // What is yielded never turns a pass in every corner into a thin one.
  const yieldedDb = Math.max(
    upToAmple(worstDbOf(leader)) - MOST_YIELDED_DB,
    Math.min(0, worstDbOf(leader)),
  )
  const leastDb = others.length > 0 ? yieldedDb : equalFromDb
  const isAllowed = (index: number): boolean => isErrorFree(index) && worstDbOf(index) >= leastDb
  let contenders = [...new Set([leader, ...atLeast(quick.worstDb, leastDb - QUICK_ERROR_DB)])]
  if (others.length > 0) {
    const maps = [quick.worstDb, ...others]
    const weakestDb = new Map(
      contenders.map((index) => [index, upToAmple(Math.min(...maps.map((map) => map[index])))]),
    )
    contenders.sort((a, b) => weakestDb.get(b)! - weakestDb.get(a)!)
    const fromDb = weakestDb.get(contenders.find(isAllowed)!)! - ASSUMED.equalMarginDb
    contenders = contenders.filter((index) => weakestDb.get(index)! >= fromDb)
  }
  return bestOf(ofLowestSwing(contenders, isAllowed), worstDbOf)
}
