import { mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { deserialize, serialize } from "node:v8";
import { crc32 } from "node:zlib";
import { contentHash } from "@meantime/model";
import { SOLVER_VERSION } from "@meantime/solver";
import { FileError } from "./failure";

const CHECKSUM_BYTES = 4;

/** The numbered parts of one computation, in files, from which a later one with the same inputs carries on. */
export class Store {
  private readonly folder: string;

  constructor(root: string, inputs: unknown) {
    this.folder = join(root, contentHash([SOLVER_VERSION, inputs]).slice(0, 32));
    try {
      mkdirSync(this.folder, { recursive: true });
    } catch (error) {
      const message = `Nothing can be kept here (${(error as NodeJS.ErrnoException).code}).`;
      throw new FileError(root, [{ path: "", message, fix: "Name a folder that you may write to." }]);
    }
  }

  /** A part that is missing or damaged is computed again. */
  recall(part: number): unknown {
    try {
      const bytes = readFileSync(join(this.folder, String(part)));
      const body = bytes.subarray(CHECKSUM_BYTES);
      return crc32(body) === bytes.readUInt32LE() ? deserialize(body) : undefined;
    } catch {
      return undefined;
    }
  }

  keep(part: number, value: unknown): void {
    const body = serialize(value);
    const checksum = Buffer.alloc(CHECKSUM_BYTES);
    checksum.writeUInt32LE(crc32(body));
    const file = join(this.folder, String(part));
    writeFileSync(`${file}.${process.pid}`, Buffer.concat([checksum, body]));
    renameSync(`${file}.${process.pid}`, file);
  }
}
