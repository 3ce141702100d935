// A large model's job and blocks are copied between threads, and to the database, many times. So they travel compressed.
import { deserialize, serialize } from "node:v8";
// Not node:zlib: ending a thread while it sets up a stream of that aborts the whole process.
import { deflateSync, inflateSync } from "fflate";

export function pack(value: unknown): Uint8Array<ArrayBuffer> {
  return deflateSync(serialize(value), { level: 1 });
}

export function unpack<Value>(bytes: Uint8Array): Value {
  return deserialize(inflateSync(bytes));
}
