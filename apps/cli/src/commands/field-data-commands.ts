import type { Command } from "commander";

export function addFieldDataCommands(_program: Command): void {}
