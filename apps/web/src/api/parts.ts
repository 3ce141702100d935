/** In base 64 and with its query, a part stays under the 1 MiB that proxies allow by default. */
export const PART_BYTES = 750_000;

export function base64Of(bytes: Uint8Array): string {
  const pieces = Array.from({ length: Math.ceil(bytes.length / 8192) }, (_, at) =>
    String.fromCharCode(...bytes.subarray(at * 8192, (at + 1) * 8192)),
  );
  return btoa(pieces.join(""));
}
