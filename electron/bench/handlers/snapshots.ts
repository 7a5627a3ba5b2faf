import type { Handlers } from '@shared/api/define'
import type { snapshotCalls } from '@shared/api/snapshots'
import { mapToFile, readMap } from '../../formats/map-file'
import type { Learning } from '../board/learning'
import type { Snapshots } from '../project/snapshots'

export function snapshotHandlers(
  snapshots: Snapshots,
  learning: Learning,
): Handlers<typeof snapshotCalls> {
  return {
    'snapshots.take': ({ chip, name, isWhole }) => snapshots.take(chip, name, isWhole),
    'snapshots.import': ({ name, ...file }) => snapshots.import(name, file),
    'snapshots.remove': ({ name }) => snapshots.remove(name),
    'snapshots.diff': ({ chip, first, second }) => snapshots.diff(chip, first, second),
    'map.use': ({ map }) => learning.useMap(map),
    'map.read': ({ path }) => readMap(path),
    'map.toFile': ({ map }) => mapToFile(map),
  }
}
