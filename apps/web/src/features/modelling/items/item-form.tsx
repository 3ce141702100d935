import { getAt, isWithin, specAt } from "@meantime/model";
import type { ReactNode } from "react";
import { useProject } from "../../../project";
import { EntryForm, StudyForm, useStudy } from "../../../study";
import { Badge, Disclosure, Link, Notice, useParam } from "../../../ui";
import { itemsOf } from "../diagram/blocks";
import { type Hierarchy, itemPath } from "./hierarchy";
import { deleteItems } from "./item-edits";

const FIRST = ["name", "parent", "quantity", "repairCost", "life", "repair"];
const PARTS: [title: string, keys: string[]][] = [
  ["Failure rate and modes", ["rate", "part", "modes"]],
  ["Preventive maintenance and inspection", ["preventive", "inspection", "hidden"]],
  ["Crew, spares and delay", ["crew", "priority", "spare", "delay"]],
  [
    "Ageing, capacity and quality of repair",
    ["age", "ageWhileDown", "capacity", "restoration", "restorationModel", "repairFailure"],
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

export function ItemForm({
  id,
  hierarchy,
  onSelect,
}: {
  id: string;
  hierarchy: Hierarchy;
  onSelect(id: string | undefined): void;
}): ReactNode {
  const { document, edit } = useStudy();
  const { href } = useProject();
  const path = itemPath(id);
  const spec = specAt(document, path);
  const item = hierarchy.byId.get(id) ?? { id };
  const others = [
    ...new Set([...Object.keys(spec?.kind === "object" ? spec.fields : {}), ...Object.keys(item)]),
  ].filter((key) => !PLACED.includes(key));
  const structure = document.model?.structure;
  const undrawn = structure != null && "life" in item && !hierarchy.withParts(itemsOf(structure)).has(id);
  return (
    <EntryForm path={path} onSelect={onSelect} onDelete={() => edit((present) => deleteItems(present, [id]))}>
      {undrawn && (
        <Notice>
          It is not in the <Link href={href("diagram")}>block diagram</Link>, so its failure does not stop the system.
        </Notice>
      )}
      <StudyForm path={path} only={FIRST} />
      {PARTS.map(([title, keys]) => (
        <Part key={title} path={path} title={title} keys={keys}>
          <StudyForm path={path} only={keys} />
        </Part>
      ))}
      <Part path={path} title="Notes and more" keys={others}>
        <StudyForm path={path} except={PLACED} />
      </Part>
    </EntryForm>
  );
}
