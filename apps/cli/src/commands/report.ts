import { existsSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, extname, resolve } from "node:path";
import {
  contentHash,
  isObject,
  resolveStudy,
  type SearchRequest,
  type StudyDocument,
  StudyError,
  suggest,
} from "@meantime/model";
import type { ReportSource } from "@meantime/reports";
import type { SafetySource } from "@meantime/reports/sil";
import { type SearchResult, SOLVER_VERSION, search } from "@meantime/solver";
import type { Command } from "commander";
import { FileError } from "../failure";
import { printJson, standardOutput } from "../print/output";
import { printable } from "../print/table";
import { ProgressBar } from "../progress-bar";
import { withStudy } from "../readers";
import { addSolveFlags, type SolveFlags, STORE_FLAG, settingsOf } from "../solve-flags";
import { solveLocally } from "../solve-locally";

interface ReportFlags extends SolveFlags {
  out: string[];
  sensitivity?: boolean;
  safety?: boolean;
  option?: string;
}

type Writer = (source: ReportSource) => Promise<Uint8Array>;

const WRITERS = new Map<string, Writer>([
  [".pdf", async (source) => (await import("@meantime/reports/pdf")).runReport(source)],
  [".xlsx", async (source) => (await import("@meantime/reports/workbook")).runWorkbook(source)],
]);

function safetySource({ study, result, optionId, origin }: ReportSource): SafetySource {
  const wanted = optionId ?? result.comparison.best;
  const [file, date] = origin;
  return {
    study,
    result,
    option: result.options.find(({ id }) => id === wanted) ?? result.options[0],
    record: [
      ["File", file],
      ["Hash of the study", contentHash(study)],
      ["Solved", `On ${date}, by solver ${SOLVER_VERSION}`],
    ],
  };
}

const SAFETY_WRITERS = new Map<string, Writer>([
  [".pdf", async (source) => (await import("@meantime/reports/sil")).silReport(safetySource(source))],
  [".xlsx", async (source) => (await import("@meantime/reports/sil")).fmecaWorkbook(safetySource(source))],
]);

/** The writer for a file. It is checked before the solving, which may take long. */
function writerOf(target: string, inputs: string[], writers: Map<string, Writer>): Writer {
  const refusal = (message: string, fix: string): FileError => new FileError(target, [{ path: "", message, fix }]);
  const write = writers.get(extname(target).toLowerCase());
  if (!write) throw refusal("This is neither a PDF nor a workbook.", 'End the name with ".pdf" or ".xlsx".');
  if (!statSync(dirname(target), { throwIfNoEntry: false })?.isDirectory())
    throw refusal("Its folder does not exist.", "Make the folder, or name another file.");
  if (existsSync(target)) {
    const existing = statSync(target);
    const isSame = (input: string): boolean =>
      resolve(input) === resolve(target) ||
      (existsSync(input) && statSync(input).ino === existing.ino && statSync(input).dev === existing.dev);
    if (existing.isDirectory()) throw refusal("This is a folder.", "Name a file.");
    if (inputs.some(isSame)) throw refusal("This is the file that is to be solved.", "Name another file.");
  }
  return write;
}

function requireOption(study: StudyDocument, id: string): void {
  const ids = resolveStudy(study).options.map((option) => option.id);
  if (!ids.includes(id))
    throw new StudyError([
      { path: "/optionSet/options", message: `There is no option "${id}".`, fix: suggest(id, ids) },
    ]);
}

/** A tornado, and the spread that comes from the parameters if any is uncertain. */
function sensitivityOf(study: StudyDocument, flags: ReportFlags, bar: ProgressBar): SearchResult[] {
  const settings = { method: flags.method, histories: flags.histories, seed: flags.seed };
  const isUncertain = study.parameters?.some((parameter) => isObject(parameter) && parameter.uncertainty);
  const types = isUncertain ? ["tornado", "uncertainty"] : ["tornado"];
  return types.map((type) => search(study, { type, settings } as SearchRequest, { onProgress: bar.update }));
}

export function addReportCommand(program: Command): void {
  const command = program
    .command("report")
    .description("solve a study with no server, and write its report or its workbook")
    .argument("<file...>", "what solve takes")
    .requiredOption("--out <file>", "a .pdf or an .xlsx; give it twice for both", (file, all: string[] = []) => [
      ...all,
      file,
    ])
    .option("--safety", "write the SIL report as the .pdf, and the FMECA as the .xlsx")
    .option("--option <id>", "the option that it is about (default: the best)")
    .option("--sensitivity", "also run a tornado, and the parameters' uncertainty if the study states it");
  addSolveFlags(command)
    .option(...STORE_FLAG)
    .action(async (files: string[], flags: ReportFlags) => {
      const targets = flags.out.map((target) => ({
        target,
        write: writerOf(target, files, flags.safety ? SAFETY_WRITERS : WRITERS),
      }));
      const bar = new ProgressBar();
      const source = await withStudy(files, flags, async (study): Promise<ReportSource> => {
        if (flags.option !== undefined) requireOption(study, flags.option);
        // A report's bad actors and payback come from the breakdown.
        const result = await solveLocally(study, { ...settingsOf(flags), explain: true }, bar.update, {
          threads: flags.threads,
          store: flags.store,
        });
        const searches = flags.sensitivity ? sensitivityOf(study, flags, bar) : [];
        const origin = [files.map((file) => basename(file)).join(", "), new Date().toISOString().slice(0, 10)];
        return { result, study, searches, origin, optionId: flags.option };
      }).finally(() => bar.clear());
      for (const { target, write } of targets) writeFileSync(target, await write(source));
      if (flags.json) printJson(source.result);
      else
        standardOutput().write(
          `${printable(source.result.comparison.verdict)}\nWrote ${printable(flags.out.join(" and "))}.\n`,
        );
    });
}
