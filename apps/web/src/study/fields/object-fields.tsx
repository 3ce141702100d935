import { formatPath, getAt, isObject, labelOf, type Spec, unwrap, variantName } from "@meantime/model";
import { Plus, Trash2 } from "lucide-react";
import type { ComponentType, ReactNode } from "react";
import { Button, capitalise, Field, IconButton, Select } from "../../ui";
import { useStudy } from "../use-study";
import { blankValue, blankVariant } from "./blank";
import { describeMistakes, type NestedProps, PathGroup, type ValueProps } from "./field-parts";

export const titleOf = (key: string, spec?: Spec): string => capitalise(labelOf(key, spec));

interface KeysProps {
  path: string;
  spec: Spec;
  only?: readonly string[];
  except?: readonly string[];
  /** Keys that an outer choice of variant has taken. */
  tags?: string[];
  Child: ComponentType<ValueProps>;
}

/** Keys that the format does not know have no field, so their mistakes are shown here, with a way out. */
function StrayKeys({ path, known }: { path: string; known: string[] }): ReactNode {
  const { document, mistakes, set, readOnly } = useStudy();
  const value = getAt(document, path);
  return Object.keys(isObject(value) ? value : {})
    .filter((key) => !known.includes(key))
    .map((key) => {
      const at = path + formatPath([key]);
      return (
        <div key={key} className="full row" data-path={at}>
          <span className="field-error">
            {describeMistakes(mistakes.filter((mistake) => mistake.path === at)) ??
              `The key "${key}" is not known here.`}
          </span>
          {!readOnly && (
            <Button small onClick={() => set(at, undefined)}>
              Remove it
            </Button>
          )}
        </div>
      );
    });
}

function VariantKeys({ spec, ...props }: KeysProps & { spec: Spec & { kind: "variants" } }): ReactNode {
  const { path, tags = [], only } = props;
  const { document, set, readOnly } = useStudy();
  const value = getAt(document, path);
  const name = variantName(spec, value);
  const choose = (next: string): void => {
    const inner = unwrap(spec.variants[next]);
    const stays = (key: string): boolean =>
      ["id", "name", "notes", ...tags].includes(key) || (inner.kind === "object" && Object.hasOwn(inner.fields, key));
    const kept = Object.entries(isObject(value) ? value : {}).filter(([key]) => stays(key));
    set(path, { ...Object.fromEntries(kept), ...blankVariant(spec, next) });
  };
  const choices = [
    ...(name ? [] : [{ value: "", label: "Choose…" }]),
    ...Object.keys(spec.variants).map((key) => ({ value: key, label: titleOf(key, spec.variants[key]) })),
  ];
  return (
    <>
      {(!only || only.includes(spec.tag ?? "")) && (
        <Field
          label={titleOf(spec.tag ?? "kind")}
          help={name && spec.variants[name].description}
          path={spec.tag && path + formatPath([spec.tag])}
        >
          <Select choices={choices} value={name ?? ""} disabled={readOnly} onValue={choose} />
        </Field>
      )}
      {name && <Keys {...props} spec={spec.variants[name]} tags={spec.tag ? [...tags, spec.tag] : tags} />}
    </>
  );
}

/** A field for each key of an object, for the caller to put in a `form-grid`. */
export function Keys(props: KeysProps): ReactNode {
  const { path, only, except = [], tags = [], Child } = props;
  const spec = unwrap(props.spec);
  if (spec.kind === "variants") return <VariantKeys {...props} spec={spec} />;
  if (spec.kind !== "object") return null;
  const all = Object.keys(spec.fields);
  const keys = only
    ? only.filter((key) => all.includes(key))
    : [...all.filter((key) => key !== "notes" && key !== "id"), ...all.filter((key) => key === "notes")];
  return (
    <>
      {keys
        .filter((key) => !except.includes(key) && !tags.includes(key))
        .map((key) => {
          const field = unwrap(spec.fields[key]);
          return <Child key={key} path={path + formatPath([key])} spec={field} label={titleOf(key, field)} />;
        })}
      {!only && <StrayKeys path={path} known={[...all, ...tags]} />}
    </>
  );
}

export function ObjectField({ Child, ...props }: NestedProps<"object" | "variants">): ReactNode {
  const { path, spec, label, actions } = props;
  const { document, set, readOnly } = useStudy();
  const absent = getAt(document, path) === undefined && spec.optional;
  const toggle = absent ? (
    <Button small icon={Plus} aria-label={`Add ${label.toLowerCase()}`} onClick={() => set(path, blankValue(spec))}>
      Add
    </Button>
  ) : (
    <IconButton small icon={Trash2} label={`Remove ${label.toLowerCase()}`} onClick={() => set(path, undefined)} />
  );
  return (
    <PathGroup {...props} actions={actions ?? (spec.optional && !readOnly && toggle)}>
      {!absent && (
        <div className="form-grid">
          <Keys path={path} spec={spec} Child={Child} />
        </div>
      )}
    </PathGroup>
  );
}
