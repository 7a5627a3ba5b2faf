import { useBench } from '../stores/bench'
import { useUi } from '../stores/ui'

/** Opens the board editor on the connected board, whichever one it showed last. */
export function editConnectedBoard(): void {
  const ui = useUi()
  ui.profileToEdit = useBench().connection?.profile
  ui.screen = 'board'
}
