import { type Option, resolveStudy, StudyError, suggest, writeStudy } from "@meantime/model";
import { selfContainedTrees } from "@meantime/solver";
import type { Command } from "commander";
import { printable } from "../print/table";
import { withStudy } from "../readers";
import type { ReadFlags } from "../readers/reader";

interface ExportFlags {
  option?: string;
  tree?: string;
}

type Write = (option: Option, flags: ExportFlags) => Promise<{ text: string; notes: string[] }>;

function addImport(format: Command, description: string, files: string): void {
  format
    .command("import")
    .description(description)
    .argument("<file...>", files)
    .option("--mission-time <duration>", "the study's horizon (default: 8760 h)")
    .action((names: string[], flags: ReadFlags) =>
      withStudy(names, flags, async (document) => {
        resolveStudy(document);
        process.stdout.write(writeStudy(document));
      }),
    );
}

function addExport(format: Command, description: string, write: Write): Command {
  return format
    .command("export")
    .description(description)
    .argument("<file>", "a study in YAML or JSON")
    .option("--option <id>", "the option to export (default: the baseline)")
    .action((file: string, flags: ExportFlags) =>
      withStudy([file], {}, async (document) => {
        const { options } = resolveStudy(document);
        const ids = options.map(({ id }) => id);
        const wanted = flags.option ?? ids[0];
        const option = options.find(({ id }) => id === wanted);
        if (!option)
          throw new StudyError([{ path: "", message: `There is no option "${wanted}".`, fix: suggest(wanted, ids) }]);
        const { text, notes } = await write({ ...option, model: selfContainedTrees(option.model) }, flags);
        for (const note of notes) process.stderr.write(`${printable(note)}\n`);
        process.stdout.write(text);
      }),
    );
}

export function addTreeExchangeCommands(program: Command): void {
  const openPsa = program.command("open-psa").description("convert to and from the Open-PSA Model Exchange Format");
  addImport(openPsa, "print XML files as one study", "Open-PSA XML files");
  addExport(openPsa, "print a study's fault trees and event trees as XML", async (option) => {
    const { xml, notes } = (await import("@meantime/formats/open-psa")).writeOpenPsa(option);
    return { text: xml, notes };
  });

  const galileo = program.command("galileo").description("convert dynamic fault trees to and from the Galileo format");
  addImport(galileo, "print a Galileo file as a study", "a .dft file");
  addExport(galileo, "print one of a study's fault trees as a Galileo file", async (option, { tree }) =>
    (await import("@meantime/formats/galileo")).writeGalileo(option, tree),
  ).option("--tree <id>", "the fault tree, if the study has several");
}
