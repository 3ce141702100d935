import {
  describeValue,
  formatPath,
  getAt,
  isObject,
  type JsonObject,
  type StudyDocument,
  specAt,
} from "@meantime/model";
import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PathLink } from "../../../project";
import { entriesAt, nameOf, parameterName, toTyped, typedValue, useStudy } from "../../../study";
import { Button, type Column, capitalise, Empty, Notice, Page, plural, Table, toast } from "../../../ui";
import { Calendar } from "./calendar";
import { convertibleHolders, holdersOf, preventiveToTasks } from "./conversion";
import { NewTask } from "./new-task";

interface Work {
  path: string;
  name: string;
  doneOn: string;
  keys: JsonObject;
}

function workOf(document: StudyDocument): Work[] {
  const shutdowns = entriesAt(document, "/model/shutdowns").map((keys) => ({
    path: formatPath(["model", "shutdowns", keys.id]),
    name: nameOf(keys),
    doneOn: "Whole system",
    keys,
  }));
  const onItems = holdersOf(document).flatMap(({ path, entry }) => {
    const doneOn = path.startsWith("/model/templates/") ? `${nameOf(entry)} (template)` : nameOf(entry);
    const single = (key: string, name: string): Work[] => {
      const keys = entry[key];
      return isObject(keys) ? [{ path: `${path}/${key}`, name, doneOn, keys }] : [];
    };
    return [
      ...entriesAt(document, `${path}/tasks`).map((keys) => ({
        path: path + formatPath(["tasks", keys.id]),
        name: nameOf(keys),
        doneOn,
        keys,
      })),
      ...single("preventive", "Preventive maintenance"),
      ...single("inspection", "Inspection"),
    ];
  });
  return [...shutdowns, ...onItems];
}

const TRIGGERS = {
  every: "every",
  first: "first at",
  atAge: "at an age of",
  opportunisticAge: "at a stop, from an age of",
};

function columnsOf(document: StudyDocument): Column<Work>[] {
  const said = ({ path }: Work, key: string): string | null => {
    const value = getAt(document, `${path}/${key}`);
    if (value == null) return null;
    const text = describeValue(value, specAt(document, `${path}/${key}`), document);
    return parameterName(document, toTyped(value)) ? `${typedValue(document, value)} (${text})` : text;
  };
  const due = (work: Work): string =>
    Object.entries(TRIGGERS)
      .flatMap(([key, words]) => (work.keys[key] == null ? [] : [`${words} ${said(work, key)}`]))
      .join(", ");
  return [
    { header: "Work", value: ({ name }) => name, cell: ({ path, name }) => <PathLink path={path}>{name}</PathLink> },
    { header: "Done on", value: ({ doneOn }) => doneOn },
    { header: "Due", value: (work) => capitalise(due(work) || "when an inspection calls for it") },
    { header: "Takes", value: (work) => said(work, "duration") },
    {
      header: "Cost",
      numeric: true,
      value: (work) => (typeof work.keys.cost === "number" ? work.keys.cost : said(work, "cost")),
      cell: (work) => said(work, "cost") ?? "–",
    },
  ];
}

function Conversion(): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const count = convertibleHolders(document).length;
  if (count === 0 || readOnly) return null;
  const convert = (): void => {
    edit(preventiveToTasks);
    toast(`Converted to ${plural(count, "task")}. Undo takes it back.`);
  };
  return (
    <Notice tone="accent">
      <div className="row">
        <span className="grow" style={{ flexBasis: 300 }}>
          The preventive work of {plural(count, "item")} starts as soon as it is due, even if that stops the system. A
          task waits for its part, its crew and the other items.
        </span>
        <Button small onClick={convert}>
          Convert to tasks
        </Button>
      </div>
    </Notice>
  );
}

export function PlannedWork(): ReactNode {
  const { document, readOnly } = useStudy();
  const [adding, setAdding] = useState(false);
  const work = workOf(document);
  const addButton = !readOnly && (
    <Button icon={Plus} disabled={holdersOf(document).length === 0} onClick={() => setAdding(true)}>
      Add task
    </Button>
  );
  return (
    <Page
      title="Planned work"
      description="Preventive maintenance: servicing, overhauls and inspections. An item runs on until its task can start."
      actions={addButton}
    >
      <Conversion />
      {work.length === 0 ? (
        <Empty title="No planned work yet">
          Without it, every item runs until it fails. A task is done on one or more items.
        </Empty>
      ) : (
        <>
          <Calendar />
          <Table
            label="Tasks and inspections"
            titled
            columns={columnsOf(document)}
            rows={work}
            rowKey={({ path }) => path}
          />
        </>
      )}
      {adding && <NewTask onClose={() => setAdding(false)} />}
    </Page>
  );
}
