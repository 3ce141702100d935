import {
  addToStudy,
  itemNames,
  readAddition,
  type StudyImportKind,
  type TableSettings,
  type TableSheet,
  titleOf,
} from "@meantime/formats";
import { formatPath } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { PathLink } from "../../../project";
import { useStudy } from "../../../study";
import { Button, Notice, plural } from "../../../ui";

interface Props {
  file: { name: string };
  sheets: TableSheet[];
  kind: StudyImportKind;
  settings: TableSettings;
  skipBadRows: boolean;
  ready: boolean;
}

export function AddToStudy({ file, sheets, kind, settings, skipBadRows, ready }: Props): ReactNode {
  const { editWhole, whole, readOnly } = useStudy();
  const [added, setAdded] = useState<ReturnType<typeof readAddition>["addition"]>();
  const add = (): void => {
    // A worksheet goes under an assembly of its own, which must not take in items that merely have the same names.
    const names = kind === "parts" ? itemNames(whole) : undefined;
    const { addition } = readAddition(sheets, kind, file.name, {
      settings,
      skipBadRows,
      names,
      assembly: titleOf(file.name),
    });
    editWhole((study) => addToStudy(study, addition));
    setAdded(addition);
  };
  const { items = [], parameters = [], claims = [] } = added ?? {};
  const modes = items.flatMap((item) => (Array.isArray(item.modes) ? item.modes : []));
  const counts = Object.entries({ item: items, "failure mode": modes, parameter: parameters, claim: claims }).flatMap(
    ([noun, { length }]) => (length > 0 ? [plural(length, noun)] : []),
  );
  return (
    <>
      <div className="row">
        <Button variant="primary" disabled={!ready || readOnly} onClick={add}>
          Add to the study
        </Button>
      </div>
      {added && (
        <Notice tone="good">
          The working copy has {counts.join(", ")} from this file.{" "}
          <PathLink
            path={formatPath(items[0] ? ["model", "items", items[0].id] : ["parameters", parameters[0]?.id ?? ""])}
          >
            Look at them
          </PathLink>
          , then save.
        </Notice>
      )}
    </>
  );
}
