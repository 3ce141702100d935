// A large model's job and blocks are copied between threads, and to the database, many times. So they travel compressed.
import { deserialize, serialize } from "node:v8";
import { deflateRawSync, inflateRawSync } from "node:zlib";

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  // A copy, since zlib's result may be part of a larger buffer, which would travel whole.
  return new Uint8Array(deflateRawSync(serialize(value), { level: 1 }));
}

export function unpack<Value>(bytes: Uint8Array): Value {
  return deserialize(inflateRawSync(bytes));
}
