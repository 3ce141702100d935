import { existsSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import {
  formatPath,
  getAt,
  type JsonObject,
  SEARCH_LIMITS,
  type SearchRequest,
  type StudyDocument,
  setAt,
  writeStudy,
} from "@meantime/model";
import { MAX_HISTORIES, METHODS, type SearchResult, search } from "@meantime/solver";
import { type Command, Option } from "commander";
import { FileError } from "../failure";
import { ProgressBar } from "../progress-bar";
import { withStudy } from "../readers";
import { STORE_FLAG, wholeNumber } from "../solve-flags";
import { Store } from "../store";

type SearchFlags = NonNullable<SearchRequest["settings"]> & { json?: boolean; save?: string; store?: string };

function searchCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("<file>", "a study in YAML or JSON")
    .option("--json", "print the whole result as JSON")
    .addOption(new Option("--method <method>", "how to compute expected work (default: auto)").choices(METHODS))
    .option(
      "--histories <n>",
      "histories in each simulation (default: by the study's size)",
      wholeNumber(2, MAX_HISTORIES),
    )
    .option("--seed <text>", "the same seed gives the same numbers (default: meantime)")
    .option(...STORE_FLAG);
}

function save(file: string, document: StudyDocument, baseId: string, option: JsonObject): void {
  const add = (study: StudyDocument, id: unknown, entry: JsonObject): StudyDocument =>
    setAt(study, formatPath(["optionSet", "options", String(id)]), entry);
  // The first option is the baseline, so a study that has none gets one.
  const study = add(
    getAt(document, formatPath(["optionSet", "options", baseId])) ? document : add(document, baseId, {}),
    option.id,
    option,
  );
  writeFileSync(file, /\.json$/i.test(file) ? `${JSON.stringify(study, null, 2)}\n` : writeStudy(study), {
    flag: "wx",
  });
}

/** The flags that are left over are the request's own keys. */
async function run(type: SearchRequest["type"], file: string, flags: SearchFlags): Promise<void> {
  const { json, save: target, store, method, histories, seed, ...keys } = flags;
  if (target !== undefined && (existsSync(target) || !existsSync(dirname(target)))) {
    const message = existsSync(target) ? "This file exists already." : "Its folder does not exist.";
    throw new FileError(target, [{ path: "", message, fix: "Name a new file." }]);
  }
  const request = { type, ...keys, settings: { method, histories, seed } } as SearchRequest;
  const bar = new ProgressBar();
  await withStudy([file], {}, async (document) => {
    const start = performance.now();
    let result: SearchResult;
    try {
      const steps = store === undefined ? undefined : new Store(store, [document, request]);
      result = search(document, request, { onProgress: bar.update, steps });
    } finally {
      bar.clear();
    }
    const timing = { solveSeconds: (performance.now() - start) / 1000 };
    const { describeSearch } = await import("../print/result");
    process.stdout.write(`${json ? JSON.stringify({ ...result, timing }) : describeSearch(result, document)}\n`);
    if (target === undefined || result.type !== "optimise") return;
    if (!result.winner) throw new Error("No candidate is feasible, so nothing was saved.");
    save(target, document, result.base.id, result.winner.option);
  });
}

export function addSearchCommands(program: Command): void {
  const result = "a figure of an option's result to follow, such as /work/cost (default: the goal)";
  searchCommand(program, "sweep", "vary one value, and find where the best option changes")
    .argument("<path>", "the value to vary, such as /parameters/beta")
    .option("--from <value>", 'the first value, such as "6 mo"')
    .option("--to <value>", "the last value")
    .option("--points <n>", "how many values (default: 11)", wholeNumber(2, SEARCH_LIMITS.points))
    .addOption(
      new Option("--spacing <spacing>", "equal steps or equal ratios (default: linear)").choices(["linear", "log"]),
    )
    .option("--values <value...>", "the values to try, in place of a range")
    .option("--scale", "the values are factors; a distribution is stretched in time")
    .option("--result <path>", result)
    .action((file: string, path: string, flags: SearchFlags) => run("sweep", file, Object.assign(flags, { path })));

  searchCommand(program, "tornado", "rank the inputs by how much they matter")
    .option("--option <id>", "the option to follow (default: the best)")
    .option("--paths <path...>", "the values to vary (default: all but counts, limits and calendars)")
    .option("--swing <share>", "how far to move a value that has no uncertainty (default: 20%)")
    .option("--result <path>", result)
    .action((file: string, flags: SearchFlags) => run("tornado", file, flags));

  searchCommand(program, "uncertainty", "carry the parameters' uncertainty through every analysis")
    .option("--samples <n>", "draws of the parameters (default: 200)", wholeNumber(10, SEARCH_LIMITS.samples))
    .option("--results <path...>", "figures of an option's result to follow (default: each analysis's main ones)")
    .action((file: string, flags: SearchFlags) => run("uncertainty", file, flags));

  searchCommand(program, "optimise", "find the best combination of the study's choices")
    .alias("optimize")
    .option("--base <id>", "the option to start from (default: the first)")
    .option("--choices <id...>", "the choices to decide (default: all)")
    .option("--exhaustive", "solve every candidate in full")
    .option("--save <file>", "write the study, with the winner as one more option, to a new file")
    .action((file: string, flags: SearchFlags) => run("optimise", file, flags));
}
