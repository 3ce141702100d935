/** What `meantime verify` needs. It loads no server. */
export { verifyChain } from "./audit-log/chain";
export { type Bundle, type Check, checkRecomputed, checkRecord, keyFingerprint, readBundle } from "./decisions/bundle";
