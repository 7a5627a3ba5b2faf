// These import no schema, since loading zod would take a sixth of a first sweep.
export { concludeSweep, familyMap, marginMap } from '../../models/serdes/sweep'
