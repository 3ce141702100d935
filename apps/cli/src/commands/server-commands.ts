import { type Command, Option } from "commander";
import { addSolveFlags, wholeNumber } from "../solve-flags";
import { addAccountCommands } from "./account-commands";

const dataOption = (): Option =>
  new Option("--data <folder>", "the data folder (default: MEANTIME_DATA, or .meantime)");

/** Each loads its code only when it runs, so that `meantime solve` starts fast. */
export function addServerCommands(program: Command): void {
  program
    .command("serve")
    .description("run the whole platform: pages, API, a worker and, without DATABASE_URL, a database")
    .option("--port <n>", "the port (default: PORT, or 4000)", wholeNumber(0, 65535))
    .option("--host <address>", "the address to listen on (default: MEANTIME_HOST, or 127.0.0.1)")
    .addOption(dataOption())
    .option("--no-worker", "leave the runs to separate workers")
    .action(async (flags) => (await import("./serve")).serve(flags));

  program
    .command("worker")
    .description("run only a worker, for DATABASE_URL and REDIS_URL")
    .action(async () => (await import("./serve")).work());

  program
    .command("token")
    .description("print an API token for a user, creating the user and a workspace if need be")
    .requiredOption("--email <address>", "the user's address")
    .addOption(dataOption())
    .option("--name <text>", "what the token is for", "Command line")
    .option("--days <n>", "its life (default: 90)", wholeNumber(1, 3650))
    .action(async (flags) => (await import("./operator")).printToken(flags));

  program
    .command("reset-password")
    .description("print a link with which a user can set a new password")
    .requiredOption("--email <address>", "the user's address")
    .addOption(dataOption())
    .action(async (flags) => (await import("./operator")).printResetLink(flags));

  addAccountCommands(program, dataOption);

  const push = program
    .command("push")
    .description("save a study in the project of its name, through the API")
    .argument("<file...>", "what `solve` takes")
    .addOption(new Option("--url <url>", "the server").env("MEANTIME_URL").default("http://localhost:4000"))
    .addOption(new Option("--token <token>", "an API token").env("MEANTIME_TOKEN").makeOptionMandatory())
    .option("--workspace <name>", "the workspace's name or id, if you have several")
    .option("--message <text>", "why the study changed")
    .option("--draft <title>", "save in the open draft of this title, or a new one, and not on the main line")
    .option("--run", "also run it, and print what `solve` would");
  addSolveFlags(push).action(async (files, flags) => (await import("./push")).push(files, flags));

  program
    .command("verify")
    .description("recompute a decision's bundle, or check an exported audit log, with no server")
    .argument("<file>", "a bundle, or an audit log as JSON lines")
    .option("--key <fingerprint>", "the signing key that the bundle must have, as its report gives it")
    .option("--known-hash <hash>", "a hash that the audit log must contain")
    .action(async (file, flags) => (await import("./verify")).verify(file, flags));

  program
    .command("backup")
    .description("write the whole database to a file, while the server runs or not")
    .argument("<file>", "the file to create")
    .addOption(dataOption())
    .action(async (file, flags) => (await import("./operator")).backUp(file, flags));

  program
    .command("restore")
    .description("read a backup into a new data folder, or into an empty DATABASE_URL")
    .argument("<file>", "the backup")
    .addOption(dataOption())
    .action(async (file, flags) => (await import("./operator")).restore(file, flags));

  program
    .command("convert-data")
    .description("convert a data folder of another major version of Postgres, keeping the old files beside it")
    .addOption(dataOption())
    .action(async (flags) => (await import("./convert-data")).convertData(flags));
}
