import type { BridgeKind } from '@shared/board/bridges'
import { CHIPS, chipRoleSchema, type KitKind } from '@shared/chips'
import { userMap } from '@shared/chips/isl76322-map'
import { cancelledError } from '@shared/base/errors'
import { KITS } from '@shared/kits'
import { profileSchema, type BoardProfile, type Profile } from '@shared/board/profile'
import { starterProfile } from '@shared/board/starter-profiles'
import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { makeRoomFor } from '../../composables/project-actions'
import { call, plain } from '../../host/api'
import { useBench } from '../../stores/bench'

/** The profile being edited. It may be invalid for a while, so it is kept apart from the bench. */
export const useDraft = defineStore('board-draft', () => {
  const bench = useBench()
  const profile = ref<Profile>(starterProfile(bench.project.kit, 'cp2112'))
  const isVirtual = ref(false)

  const parsed = computed(() => profileSchema.safeParse(profile.value))
  const problems = computed(
    () =>
      parsed.value.error?.issues.map(({ path, code, message }) =>
        code === 'custom' ? message : `${path.join('.')}: ${message}`,
      ) ?? [],
  )

  /** The demo's invented addresses are never offered as a start for a real board. */
  function load(source: Profile): void {
    profile.value = plain(source)
    if (profile.value.registerMap?.origin === 'invented') delete profile.value.registerMap
  }

  // What is learnt of the connected board must not be lost by a save from here.
  watch(
    () => bench.connection?.profile,
    (now, before) => {
      const isLearnt = JSON.stringify(now?.registerMap) !== JSON.stringify(before?.registerMap)
      if (before && isLearnt && now?.name === profile.value.name && userMap(now.registerMap))
        profile.value.registerMap = plain(now.registerMap)
    },
  )

  function setKit(kit: KitKind): void {
    const { bridge } = profile.value.boards[0]
    load(starterProfile(kit, bridge.kind))
    profile.value.boards[0].bridge = bridge
  }

  /** Pin numbers mean something else on another bridge, so the wiring starts afresh. */
  function setBridge(board: BoardProfile, kind: BridgeKind): void {
    const { bridge, signals, railSense } = starterProfile(profile.value.kit, kind).boards[0]
    Object.assign(board, { bridge, signals, railSense })
  }

  function setBoardCount(count: number): void {
    const { boards, kit } = profile.value
    const chips = boards.flatMap((board) => board.chips)
    const [first] = boards
    if (count === 1) {
      profile.value.boards = [{ ...first, chips }]
      return
    }
    const role = chipRoleSchema.options.find(
      (candidate) => CHIPS[candidate].kit === kit && candidate !== chips[0].role,
    )!
    const other = chips[1] ?? { role, address: KITS[kit].i2cAddresses[1] }
    profile.value.boards = [
      { ...first, chips: [chips[0]] },
      { ...plain(first), name: 'Board 2', chips: [other] },
    ]
  }

  /** Connects with the draft, unless the bench has it already. */
  async function connect(): Promise<void> {
    const wanted = parsed.value.data!
    const { connection } = bench
    const isCurrent =
      JSON.stringify(connection?.profile) === JSON.stringify(wanted) &&
      Boolean(connection?.demo) === isVirtual.value
    if (isCurrent) return
    if (!(await makeRoomFor(wanted.kit))) throw cancelledError()
    if (isVirtual.value) await call('connection.openDemo', { kit: wanted.kit, profile: wanted })
    else await call('connection.openBoard', { profile: wanted })
  }

  return { profile, isVirtual, problems, load, setKit, setBridge, setBoardCount, connect }
})
