import type { RegisterMap } from '@shared/chips/isl76322-map'

/** Invented for the demo. No real ISL76322 is known to have anything at these addresses. */
export const INVENTED_MAP: RegisterMap = {
  origin: 'invented',
  txcn: { address: 0xd0 },
  eq: { address: 0xd1, lsb: 0, otherBits: 0 },
  errorCounter: { address: 0xd2 },
}
