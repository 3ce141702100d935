import { resolveStudy, StudyError, suggest, writeStudy } from "@meantime/model";
import { selfContainedTrees } from "@meantime/solver";
import type { Command } from "commander";
import { printable } from "../print/table";
import { withStudy } from "../readers";
import type { ReadFlags } from "../readers/reader";

export function addOpenPsaCommands(program: Command): void {
  const openPsa = program.command("open-psa").description("convert to and from the Open-PSA Model Exchange Format");
  openPsa
    .command("import")
    .description("print XML files as one study")
    .argument("<file...>", "Open-PSA XML files")
    .option("--mission-time <duration>", "the study's horizon (default: 8760 h)")
    .action((files: string[], flags: ReadFlags) =>
      withStudy(files, flags, async (document) => {
        resolveStudy(document);
        process.stdout.write(writeStudy(document));
      }),
    );
  openPsa
    .command("export")
    .description("print a study's fault trees and event trees as XML")
    .argument("<file>", "a study in YAML or JSON")
    .option("--option <id>", "the option to export (default: the baseline)")
    .action((file: string, flags: { option?: string }) =>
      withStudy([file], {}, async (document) => {
        const { options } = resolveStudy(document);
        const wanted = flags.option ?? options[0].id;
        const option = options.find(({ id }) => id === wanted);
        if (!option)
          throw new StudyError([
            {
              path: "",
              message: `There is no option "${wanted}".`,
              fix: suggest(
                wanted,
                options.map(({ id }) => id),
              ),
            },
          ]);
        const { writeOpenPsa } = await import("@meantime/formats/open-psa");
        const { xml, notes } = writeOpenPsa({ ...option, model: selfContainedTrees(option.model) });
        for (const note of notes) process.stderr.write(`${printable(note)}\n`);
        process.stdout.write(xml);
      }),
    );
}
