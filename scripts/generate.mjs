import { run } from "./set-up.mjs";

// Generating needs no schema engine, and naming any file as one stops Prisma from downloading it.
run("prisma", ["generate"], { env: { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath } });
