import { getAt, isWithin, type JsonObject, specAt } from "@meantime/model";
import type { ReactNode } from "react";
import { useProject } from "../../../project";
import { EntryForm, entriesAt, Inheriting, StudyForm, useStudy } from "../../../study";
import { Badge, Disclosure, Link, Notice, useParam } from "../../../ui";
import { itemsOf } from "../structure/blocks";
import { MakeTemplateButton } from "./edit-many";
import { type Hierarchy, itemPath } from "./hierarchy";
import { deleteItems } from "./item-edits";
import { TEMPLATES } from "./many-edits";

const FIRST = ["name", "template", "parent", "quantity", "capacity", "repairCost", "life", "repair"];
const PARTS: [title: string, keys: string[]][] = [
  ["Failure rate and modes", ["rate", "part", "modes"]],
  ["Planned work and inspection", ["tasks", "preventive", "inspection", "hidden"]],
  ["Crew, spares and delay", ["crew", "priority", "spare", "delay"]],
  [
    "Ageing, standby and quality of repair",
    ["age", "ageWhileDown", "exclusive", "restoration", "restorationModel", "repairFailure"],
  ],
];
const PLACED = ["id", ...FIRST, ...PARTS.flatMap(([, keys]) => keys)];

function Part({
  path,
  title,
  keys,
  children,
}: {
  path: string;
  title: string;
  keys: string[];
  children: ReactNode;
}): ReactNode {
  const { document, mistakes } = useStudy();
  const [focus = ""] = useParam("path");
  const places = keys.map((key) => `${path}/${key}`);
  const used = places.filter((place) => getAt(document, place) !== undefined).length;
  const wanted = places.some(
    (place) => isWithin(focus, place) || mistakes.some((mistake) => isWithin(mistake.path, place)),
  );
  return (
    <Disclosure
      title={
        <>
          {title} {used > 0 && <Badge>{used} set</Badge>}
        </>
      }
      open={wanted || (used > 0 && keys.includes("rate"))}
    >
      {children}
    </Disclosure>
  );
}

function Fields({ path }: { path: string }): ReactNode {
  const { document } = useStudy();
  const { href } = useProject();
  const spec = specAt(document, path);
  const entry = getAt(document, path) as JsonObject;
  const others = [
    ...new Set([...Object.keys(spec?.kind === "object" ? spec.fields : {}), ...Object.keys(entry)]),
  ].filter((key) => !PLACED.includes(key));
  // New planned work is a task, so the older key shows only where it is in use.
  const unoffered = [
    "preventive",
    ...(entriesAt(document, TEMPLATES).length === 0 ? ["template"] : []),
    ...(isWithin(path, TEMPLATES) ? ["parent"] : []),
  ].filter((key) => !(key in entry));
  const offered = (keys: string[]): string[] => keys.filter((key) => !unoffered.includes(key));
  return (
    <>
      <StudyForm path={path} only={offered(FIRST)} />
      {PARTS.map(([title, keys]) => (
        <Part key={title} path={path} title={title} keys={keys}>
          <div className="stack">
            <StudyForm path={path} only={offered(keys)} />
            {offered(keys).includes("preventive") && (
              <Notice>
                Preventive work stops the item as soon as it is due, even if the system needs it. You can{" "}
                <Link href={href("tasks")}>convert it to a task</Link>, which waits.
              </Notice>
            )}
          </div>
        </Part>
      ))}
      <Part path={path} title="Notes and more" keys={others}>
        <StudyForm path={path} except={PLACED} />
      </Part>
    </>
  );
}

/** The fields of an item or a template. */
export function ItemFields({ path }: { path: string }): ReactNode {
  return (
    <Inheriting path={path}>
      <Fields path={path} />
    </Inheriting>
  );
}

interface ItemFormProps {
  id: string;
  hierarchy: Hierarchy;
  onSelect(id: string | undefined): void;
}

export function ItemForm({ id, hierarchy, onSelect }: ItemFormProps): ReactNode {
  const { document, edit, readOnly } = useStudy();
  const { href } = useProject();
  const path = itemPath(id);
  const item = hierarchy.byId.get(id) ?? { id };
  const structure = document.model?.structure;
  const phases = entriesAt(document, "/model/seasons").flatMap((season) => season.structure ?? []);
  const undrawn =
    structure != null &&
    ("life" in item || "template" in item) &&
    !hierarchy.withParts([structure, ...phases].flatMap((root) => itemsOf(root ?? null))).has(id);
  return (
    <EntryForm path={path} onSelect={onSelect} onDelete={() => edit((present) => deleteItems(present, [id]))}>
      {undrawn && (
        <Notice>
          It is not in the <Link href={href("diagram")}>block diagram</Link>, so its failure does not stop the system.
        </Notice>
      )}
      <ItemFields path={path} />
      {!readOnly && !("template" in item) && (
        <div className="no-print">
          <MakeTemplateButton ids={[id]} />
        </div>
      )}
    </EntryForm>
  );
}
