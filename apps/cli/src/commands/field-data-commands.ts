import { type Command, Option } from "commander";

function addTableFlags(command: Command): Command {
  return command
    .option(
      "--set <setting=value>",
      "a setting, such as dateOrder=day-first or columns.asset=Tag; may be repeated",
      (one: string, earlier: string[] = []) => [...earlier, one],
    )
    .option("--settings <file>", "settings as JSON, such as a mapping saved from the page")
    .option("--skip-bad-rows", "go on without the rows that cannot be read")
    .option("--json", "print JSON");
}

/** Each loads its code only when it runs, so that `meantime solve` starts fast. */
export function addFieldDataCommands(program: Command): void {
  const fit = program
    .command("fit")
    .description("fit life distributions to a table of times, flags and counts")
    .argument("<file>", "CSV, TSV or XLSX")
    .option("--growth", "the times are cumulative, of repairable systems: fit reliability growth (Crow-AMSAA)");
  addTableFlags(fit).action(async (file, flags) => (await import("../field-data/fit")).fit(file, flags));

  const read = program
    .command("import")
    .description("read asset registers, work orders, life data, worksheets, lists of items or parameters")
    .argument("<file...>", "CSV, TSV or XLSX")
    .addOption(
      new Option("--kind <kind>", "what the files hold (default: told by their columns)").choices([
        "assets",
        "work-orders",
        "lives",
        "growth",
        "worksheet",
        "parts",
        "parameters",
      ]),
    )
    .option("--fit", "fit the work orders' lives, for each asset class and mode")
    .option("--preventive-renews", "with --fit: routine preventive work renews the asset")
    .option("--into <study>", "the study to add to")
    .option("--out <file>", "write the study here, not to standard output")
    .addOption(new Option("--url <url>", "import into this server").env("MEANTIME_URL"))
    .addOption(new Option("--token <token>", "an API token").env("MEANTIME_TOKEN"))
    .option("--workspace <name>", "the workspace's name or id, if you have several")
    .option("--project <name>", "with --url: the project that takes a worksheet, parts list or parameters");
  addTableFlags(read).action(async (files, flags) => (await import("../field-data/import")).importFiles(files, flags));
}
