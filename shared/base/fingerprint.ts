import { sha256 } from '@noble/hashes/sha2'
import { bytesToHex } from '@noble/hashes/utils'

export function fingerprint(value: unknown): string {
  return bytesToHex(sha256(JSON.stringify(value))).slice(0, 16)
}
