import { decodeText } from "@meantime/formats";
import {
  checkStudy,
  describeMistake,
  FORMAT,
  LIMITS,
  readStudy,
  type StudyDocument,
  StudyError,
} from "@meantime/model";
import { type FormEvent, type ReactNode, useEffect, useState } from "react";
import { type Importer, useSlot } from "../../slots/feature";
import { Button, Dialog, Failed, Field, Input, Loading, Notice, Page, Tabs, useParam, useStoredState } from "../../ui";
import { Guide } from "./guide";
import { ImportProject } from "./import-project";
import { useNewProjectRules } from "./new-project-rules";
import { useCreateProject } from "./use-create-project";

const WAYS = [
  { id: "guide", title: "A few questions" },
  { id: "example", title: "From an example" },
  { id: "file", title: "From a file" },
  { id: "empty", title: "Empty" },
];

function NameAndCreate({
  study,
  suggested,
  message,
  onClose,
}: {
  study: StudyDocument;
  suggested: string;
  message: string;
  onClose(): void;
}): ReactNode {
  const { create, busy, error } = useCreateProject();
  const [name, setName] = useState(suggested);
  return (
    <Dialog
      title="Name the project"
      onClose={onClose}
      error={error}
      submit={{
        label: "Create and run",
        busy,
        disabled: name.trim() === "",
        onSubmit: () => create(name, study, message, { run: true }),
      }}
    >
      <Field label="Project name">
        <Input value={name} onValue={setName} />
      </Field>
    </Dialog>
  );
}

function FromExample(): ReactNode {
  const [examples, setExamples] = useState<StudyDocument[] | "failed">();
  const [chosen, setChosen] = useState<StudyDocument>();
  useEffect(() => {
    if (examples === undefined)
      fetch("/examples.json")
        .then((response) => response.json())
        .then(setExamples, () => setExamples("failed"));
  }, [examples]);
  if (examples === "failed")
    return <Failed onRetry={() => setExamples(undefined)}>The examples could not be fetched from the server.</Failed>;
  if (!examples) return <Loading />;
  return (
    <div className="columns">
      {examples.map((study) => (
        <section key={study.name} className="card stack" aria-label={study.name}>
          <h2>{study.name}</h2>
          <p className="muted">{study.description}</p>
          <div>
            <Button onClick={() => setChosen(study)}>Use this example</Button>
          </div>
        </section>
      ))}
      {chosen && (
        <NameAndCreate
          study={chosen}
          suggested={`${chosen.name} (copy)`}
          message="Start from an example"
          onClose={() => setChosen(undefined)}
        />
      )}
    </div>
  );
}

const STUDY_FILES: Importer = {
  extensions: [".yaml", ".yml", ".json"],
  async read(files) {
    // UTF-16 takes two bytes for a character.
    const refusal =
      files.length > 1
        ? "Choose one study at a time."
        : files[0].size > 2 * LIMITS.characters &&
          `The file is longer than the limit of ${LIMITS.characters} characters.`;
    if (refusal) throw new StudyError([{ path: "", message: refusal }]);
    const { document, locate } = readStudy(decodeText(new Uint8Array(await files[0].arrayBuffer())));
    const mistakes = checkStudy(document);
    if (mistakes.length > 0) throw new StudyError(locate(mistakes));
    return document;
  },
};

function FromFile(): ReactNode {
  const importers = [STUDY_FILES, ...useSlot("importers")];
  const endings = importers.flatMap(({ extensions }) => extensions);
  const [read, setRead] = useState<{ file: string; study?: StudyDocument; problems?: string[] }>();
  const open = async (input: HTMLInputElement): Promise<void> => {
    const files = [...(input.files ?? [])];
    if (files.length === 0) return;
    const file = files[0].name;
    try {
      const study = await (
        importers.find(({ extensions }) => extensions.some((ending) => file.toLowerCase().endsWith(ending))) ??
        STUDY_FILES
      ).read(files);
      const mistakes = checkStudy(study);
      if (mistakes.length > 0) throw new StudyError(mistakes);
      setRead({ file, study });
    } catch (error) {
      setRead({ file, problems: error instanceof StudyError ? error.mistakes.map(describeMistake) : [String(error)] });
    }
    // So that the same file, once mended, can be chosen again.
    input.value = "";
  };
  return (
    <>
      <Field
        label="File"
        hint={`A study that was exported from Meantime or written by hand. These are read: ${endings.join(", ")}.`}
      >
        <Input type="file" multiple accept={endings.join(",")} onInput={(event) => open(event.currentTarget)} />
      </Field>
      {!read && <ImportProject />}
      {read?.problems && (
        <Notice tone="danger">
          <strong>{read.file} was not opened.</strong>
          <ul>
            {[...new Set(read.problems)].map((text) => (
              <li key={text}>{text}</li>
            ))}
          </ul>
        </Notice>
      )}
      {read?.study && (
        <NameAndCreate
          study={read.study}
          suggested={String(read.study.name ?? read.file.replace(/\.\w+$/, ""))}
          message={`Import ${read.file}`}
          onClose={() => setRead(undefined)}
        />
      )}
    </>
  );
}

function FromNothing(): ReactNode {
  const { create, busy, error } = useCreateProject();
  const [name, setName] = useStoredState("new-project-name", "");
  const send = async (event: FormEvent): Promise<void> => {
    event.preventDefault();
    if (await create(name, { format: FORMAT, model: { horizon: "1 y" } }, "Start an empty project")) setName(undefined);
  };
  return (
    <form className="stack" style={{ maxWidth: 420 }} onSubmit={send}>
      <Field label="Project name">
        <Input required value={name} onValue={setName} />
      </Field>
      {error && <Notice tone="danger">{error}</Notice>}
      <div>
        <Button type="submit" variant="primary" busy={busy}>
          Create project
        </Button>
      </div>
    </form>
  );
}

export function NewProject(): ReactNode {
  const [asked, setWay] = useParam("from");
  const way = WAYS.find(({ id }) => id === asked)?.id ?? "guide";
  const protection = useNewProjectRules()?.protectedMain
    ? "Its main line will be protected: later changes go through a draft that someone else approves. An owner can turn that off."
    : undefined;
  return (
    <Page title="New project" description={protection}>
      <Tabs label="Ways to start" tabs={WAYS} value={way} onValue={setWay}>
        {way === "guide" && <Guide />}
        {way === "example" && <FromExample />}
        {way === "file" && <FromFile />}
        {way === "empty" && <FromNothing />}
      </Tabs>
    </Page>
  );
}
