import { writeOpenPsa } from "@meantime/formats";
import { describeMistake, resolveStudy, StudyError } from "@meantime/model";
import { selfContainedTrees } from "@meantime/solver";
import { Download } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useProject } from "../../../project";
import { entriesAt, toTyped, useStudy } from "../../../study";
import { Button, download, Field, Input, Link, Notice, Page, plural, Section } from "../../../ui";
import { EVENT_TREES, FAULT_TREES } from "../raw";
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
    lines: error instanceof StudyError ? error.mistakes.map(describeMistake) : [String(error)],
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

export function OpenPsa(): ReactNode {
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
  const save = (): void => {
    try {
      const [base] = resolveStudy({ ...document, optionSet: undefined, claims: undefined }).options;
      const { xml, notes } = writeOpenPsa({ ...base, model: selfContainedTrees(base.model) });
      download(`${project.name}${option ? ` (${option.name})` : ""}.xml`, xml, "application/xml");
      setExported({ done: true, heading: "Exported.", lines: notes });
    } catch (error) {
      setExported(failure("Nothing was exported.", error));
    }
  };
  return (
    <Page
      title="Open-PSA"
      description="Fault trees, event trees, parameters and common-cause groups in the Open-PSA Model Exchange Format."
    >
      {!readOnly && (
        <Section title="Import" boxed>
          <Field
            label="XML files"
            hint="Choose all the files of a model together, those that it includes too. They are added to this study."
          >
            <Input type="file" multiple accept=".xml" onInput={(event) => open(event.currentTarget)} />
          </Field>
          <Outcome report={imported} />
        </Section>
      )}
      <Section
        title="Export"
        description={`The trees as they stand, with unsaved changes${option ? ` and the option “${option.name}”` : ""}.`}
        boxed
        actions={
          <Button icon={Download} onClick={save}>
            Export XML
          </Button>
        }
      >
        <Outcome report={exported} />
      </Section>
    </Page>
  );
}
