import type { DemoOptions } from '@shared/api/connection'
import type { KitKind } from '@shared/chips'
import type { RegisterMap } from '@shared/chips/isl76322-map'
import type { Profile } from '@shared/board/profile'
import type { Project } from '@shared/project'
import { INVENTED_MAP } from './invented-map'
import { VirtualSerdesLink } from './serdes-link'
import { VirtualSlocLink } from './sloc-link'
import type { LinkSurroundings, VirtualLink } from './virtual-link'

const INVENTED_MAPS: Record<DemoOptions['map'], RegisterMap | undefined> = {
  full: INVENTED_MAP,
  'no-counter': { ...INVENTED_MAP, errorCounter: undefined },
  none: undefined,
}

interface VirtualKit {
  /** Gives a starter profile all that a kit can have, so that the demo shows every check, or less if asked. */
  equip(starter: Profile, map: DemoOptions['map']): Profile
  link(world: LinkSurroundings, project: Project): VirtualLink
}

export const VIRTUAL_KITS: Record<KitKind, VirtualKit> = {
  sloc: {
    equip(starter) {
      starter.boards[0].chips.push({ role: 'tw3811', address: 0x1d })
      return { ...starter, assumeTw3811Registers: true }
    },
    link: (world, { sloc }) => new VirtualSlocLink(world, sloc),
  },
  serdes: {
    equip: (starter, map) => ({ ...starter, registerMap: INVENTED_MAPS[map] }),
    link: (world, { serdes }) => new VirtualSerdesLink(world, serdes),
  },
}
