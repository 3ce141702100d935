import { writeGalileo, writeOpenPsa } from "@meantime/formats";
import { describeMistake, type Option, resolveStudy, StudyError } from "@meantime/model";
import { selfContainedTrees } from "@meantime/solver";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProject } from "../../../project";
import { entriesAt, toTyped, useStudy } from "../../../study";
import { Button, download, Field, Input, Link, Notice, Page, plural, Section, Select } from "../../../ui";
import { choicesOf, EVENT_TREES, FAULT_TREES } from "../raw";
import { addImport, readFiles } from "./files";

interface Report {
  done: boolean;
  heading: ReactNode;
  lines: string[];
}

function failure(heading: string, error: unknown): Report {
  return {
    done: false,
    heading,
    lines:
      error instanceof StudyError
        ? error.mistakes.map((one) => describeMistake({ ...one, path: "" }))
        : [String(error)],
  };
}

function Outcome({ report }: { report: Report | undefined }): ReactNode {
  return (
    report && (
      <Notice tone={report.done ? "good" : "danger"}>
        <strong>{report.heading}</strong>
        <ul>
          {[...new Set(report.lines)].map((line) => (
            <li key={line}>{line}</li>
          ))}
        </ul>
      </Notice>
    )
  );
}

export function TreeExchange(): ReactNode {
  const { document, edit, option, readOnly } = useStudy();
  const project = useProject();
  const [imported, setImported] = useState<Report>();
  const [exported, setExported] = useState<Report>();
  const open = async (input: HTMLInputElement): Promise<void> => {
    const files = [...(input.files ?? [])];
    if (files.length === 0) return;
    try {
      const { document: found, notes } = await readFiles(files);
      const joined = addImport(document, found);
      edit(() => joined);
      const [faults, events] = [FAULT_TREES, EVENT_TREES].map((list) => entriesAt(found, list).length);
      const heading = (
        <>
          Added <Link href={project.href("fault-trees")}>{plural(faults, "fault tree")}</Link> and{" "}
          <Link href={project.href("event-trees")}>{plural(events, "event tree")}</Link>.
        </>
      );
      setImported({
        done: true,
        heading,
        lines: [`Their mission time is the study’s horizon, ${toTyped(joined.model?.horizon)}.`, ...notes],
      });
    } catch (error) {
      setImported(failure("Nothing was imported.", error));
    }
    input.value = "";
  };
  const trees = choicesOf(entriesAt(document, FAULT_TREES));
  const [chosen, choose] = useState<string>();
  const tree = trees.find(({ value }) => value === chosen) ?? trees.at(0);
  const suffix = option ? ` (${option.name})` : "";
  /** `write` downloads the file, and gives its notes. */
  const save = (write: (base: Option) => string[]): void => {
    try {
      const [base] = resolveStudy({ ...document, optionSet: undefined, claims: undefined }).options;
      setExported({
        done: true,
        heading: "Exported.",
        lines: write({ ...base, model: selfContainedTrees(base.model) }),
      });
    } catch (error) {
      setExported(failure("Nothing was exported.", error));
    }
  };
  const asXml = (base: Option): string[] => {
    const { xml, notes } = writeOpenPsa(base);
    download(`${project.name}${suffix}.xml`, xml, "application/xml");
    return notes;
  };
  const asGalileo = (base: Option): string[] => {
    const { text, notes } = writeGalileo(base, tree?.value);
    download(`${tree?.label}${suffix}.dft`, text, "text/plain");
    return notes;
  };
  return (
    <Page
      title="Open-PSA and Galileo"
      description="The Open-PSA Model Exchange Format holds fault trees, event trees, parameters and common-cause groups. A Galileo file holds one fault tree, which may be dynamic."
    >
      {!readOnly && (
        <Section title="Import" boxed>
          <Field
            label="XML files"
            hint="Choose all the files of a model together, those that it includes too. They are added to this study."
          >
            <Input type="file" multiple accept=".xml" onInput={(event) => open(event.currentTarget)} />
          </Field>
          <Field label="Galileo file" hint="Its rates are taken as per hour.">
            <Input type="file" accept=".dft" onInput={(event) => open(event.currentTarget)} />
          </Field>
          <Outcome report={imported} />
        </Section>
      )}
      <Section
        title="Export"
        description={`The trees as they stand, with unsaved changes${option ? ` and the option “${option.name}”` : ""}.`}
        boxed
      >
        <div className="row">
          <Button icon={Download} onClick={() => save(asXml)}>
            Export XML
          </Button>
          <span className="muted">All the trees, if none is dynamic.</span>
        </div>
        <div className="row">
          <Button icon={Download} disabled={!tree} onClick={() => save(asGalileo)}>
            Export Galileo
          </Button>
          {tree && <Select aria-label="Fault tree to export" choices={trees} value={tree.value} onValue={choose} />}
        </div>
        <Outcome report={exported} />
      </Section>
    </Page>
  );
}
