import { DATA_SHEET_FIGURES, DATA_SHEET_NAMES, getAt, isObject, type StudyDocument, setAt } from "@meantime/model";
import { BookMarked, Upload } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useData } from "../../../api";
import { PathLink, useProject } from "../../../project";
import { entriesAt, NameDialog, nameOf, put, StudyField, StudyForm, toTyped, useStudy } from "../../../study";
import { Button, Disclosure, Field, Select, TextArea, toast, useOpen, useParam } from "../../../ui";
import { NewSetDialog } from "../../teams/library/new-set-dialog";
import {
  type DataSheet,
  dataSheetsIn,
  figurePath,
  isRate,
  sheetFrom,
  sheetOf,
  withOwnRates,
  withoutFigures,
  withSheet,
} from "./data-sheets";
import { within } from "./layout";

const LibrarySheets = graphql(`
  query LibrarySheets($id: ID!) {
    workspace(id: $id) { parameterSets(first: 200) { nodes { id name latest { id parameters } } } }
  }
`);

const RARE_KEYS = ["mechanical", "diagnosticInterval"];

interface Origin {
  value: string;
  label: string;
  choose(document: StudyDocument): StudyDocument;
}

/** Everything that can give a device its rates. */
function useOrigins(path: string): Origin[] {
  const { document } = useStudy();
  const sets = useData(LibrarySheets, { id: useProject().workspace.id }).data?.workspace?.parameterSets.nodes ?? [];
  const own = dataSheetsIn(entriesAt(document, "/parameters"));
  const following = (sheet: DataSheet, value: string, label: string): Origin => ({
    value,
    label,
    choose: (study) => withSheet(study, path, sheet),
  });
  return [
    { value: "typed", label: "Typed here", choose: (study) => withOwnRates(study, path) },
    ...own.map((sheet) => following(sheet, `sheet/${sheet.name}`, `Data sheet: ${sheet.name}`)),
    ...sets.flatMap((set) =>
      dataSheetsIn(entriesAt({ parameters: set.latest.parameters } as StudyDocument, "/parameters"))
        .filter(({ name }) => !own.some((sheet) => sheet.name === name))
        .map((sheet) => following(sheet, `library/${set.id}/${sheet.name}`, `Library: ${sheet.name} (${set.name})`)),
    ),
    ...entriesAt(document, "/model/items").map(
      (item): Origin => ({
        value: `item/${item.id}`,
        label: `Item: ${nameOf(item)}`,
        choose: (study) => setAt(withoutFigures(study, path), within(path, "item"), item.id),
      }),
    ),
  ];
}

function SheetFields({ sheet }: { sheet: DataSheet }): ReactNode {
  const { edit, readOnly } = useStudy();
  const paths = sheet.figures.map(({ parameter }) => within("/parameters", parameter.id));
  const setSource = (text: string): void =>
    edit(
      (study) => paths.reduce((next, path) => put(next, within(path, "source"), text || undefined), study),
      paths[0],
    );
  return (
    <>
      {sheet.figures.map(({ figure }, index) => (
        <StudyField key={paths[index]} path={within(paths[index], "value")} label={DATA_SHEET_NAMES[figure]} />
      ))}
      <Field label="Source of the rates" hint="These figures hold for every device that follows this data sheet." full>
        <TextArea rows={2} value={toTyped(sheet.figures[0].parameter.source)} readOnly={readOnly} onValue={setSource} />
      </Field>
    </>
  );
}

/** The figures of one device, which is a subsystem's whole channel, one of its unlike channels, or an element. */
export function DeviceForm({ path }: { path: string }): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const [open, show, close] = useOpen<"keep" | "share">();
  const [focus = ""] = useParam("path");
  const origins = useOrigins(path);
  const sheet = sheetOf(document, path);
  const item = toTyped(getAt(document, within(path, "item")));
  const typed = !sheet && isObject(getAt(document, within(path, "rates")));
  const origin = sheet ? `sheet/${sheet.name}` : item ? `item/${item}` : typed ? "typed" : "";
  const keep = (name: string): void => {
    if (origins.some(({ value }) => value === `sheet/${name}`)) toast(`There is already a data sheet named ${name}.`);
    else edit((study) => withSheet(study, path, sheetFrom(study, path, name)));
  };
  const stated = DATA_SHEET_FIGURES.filter(
    (one) => !isRate(one) && !sheet?.figures.some(({ figure }) => figure === one),
  );
  const isRare = (key: string): boolean =>
    focus === within(path, key) || getAt(document, within(path, key)) !== undefined;
  return (
    <>
      <div className="form-grid">
        <StudyField path={within(path, "tag")} />
        <Field label="Rates from" path={within(path, item ? "item" : "rates")}>
          <Select
            choices={
              origins.some(({ value }) => value === origin)
                ? origins
                : [{ value: origin, label: "Choose…" }, ...origins]
            }
            value={origin}
            disabled={readOnly}
            onValue={(next) => edit((study) => origins.find(({ value }) => value === next)?.choose(study) ?? study)}
          />
        </Field>
        <StudyField path={within(path, "type")} />
        {stated.map((figure) => (
          <StudyField key={figure} path={figurePath(path, figure)} />
        ))}
      </div>
      {item && (
        <p className="muted small">
          The failure modes of <PathLink path={within("/model/items", item)} /> give the rates. Its type, capability,
          useful life and source hold unless they are stated here.
        </p>
      )}
      {(sheet || typed) && (
        <div className="form-grid">
          {sheet ? (
            <SheetFields sheet={sheet} />
          ) : (
            <>
              {DATA_SHEET_FIGURES.filter(isRate).map((figure) => (
                <StudyField key={figure} path={figurePath(path, figure)} />
              ))}
              <StudyField path={within(path, "source")} />
            </>
          )}
        </div>
      )}
      {!readOnly && (sheet || typed) && (
        <div>
          <Button small icon={sheet ? Upload : BookMarked} onClick={() => show(sheet ? "share" : "keep")}>
            {sheet ? "Share in the library" : "Keep as a data sheet"}
          </Button>
        </div>
      )}
      <Disclosure title="For the audit" open={RARE_KEYS.some(isRare)}>
        <StudyForm path={path} only={RARE_KEYS} />
      </Disclosure>
      {open === "keep" && (
        <NameDialog
          title="New data sheet"
          hint="The make and model. Other devices can then take their rates from it."
          onName={keep}
          onClose={close}
        />
      )}
      {open === "share" && sheet && (
        <NewSetDialog parameters={sheet.figures.map(({ parameter }) => parameter)} onClose={close}>
          <p className="muted">
            It starts with the data sheet {sheet.name}, which every project of the workspace can then use.
          </p>
        </NewSetDialog>
      )}
    </>
  );
}
