/** What `meantime verify` needs. It loads no server. */
export { verifyChain } from "./core/audit-chain";
export { type Check, checkRecomputed, checkRecord, keyFingerprint, readBundle } from "./modules/decisions/bundle";
