import { parsePath, type Spec, specAt, unwrap } from "@meantime/model";
import type { ReactNode } from "react";
import { partsAt, useSlot } from "../../slots/feature";
import { useStudy } from "../use-study";
import { DistributionField } from "./distribution-field";
import type { ValueProps } from "./field-parts";
import { ListField, MapField } from "./list-field";
import { Keys, ObjectField, titleOf } from "./object-fields";
import { ChoiceField, FlagField, JsonField, QuantityField, ReferenceField, TextField } from "./simple-fields";

function Generated({ spec: given, ...props }: ValueProps): ReactNode {
  const spec = unwrap(given);
  switch (spec.kind) {
    case "quantity":
      return <QuantityField {...props} spec={spec} />;
    case "text":
      return spec.refersTo ? (
        <ReferenceField {...props} spec={spec} refersTo={spec.refersTo} />
      ) : (
        <TextField {...props} spec={spec} />
      );
    case "flag":
      return <FlagField {...props} spec={spec} />;
    case "choice":
      return <ChoiceField {...props} spec={spec} />;
    case "list":
      return <ListField {...props} spec={spec} Child={AnyField} />;
    case "map":
      return <MapField {...props} spec={spec} Child={AnyField} />;
    case "variants":
      return spec.name === "distribution" ? (
        <DistributionField {...props} spec={spec} Child={AnyField} />
      ) : (
        <ObjectField {...props} spec={spec} Child={AnyField} />
      );
    case "object":
      return <ObjectField {...props} spec={spec} Child={AnyField} />;
    default:
      return <JsonField {...props} spec={spec} />;
  }
}

function AnyField(props: ValueProps): ReactNode {
  const [Custom] = partsAt(useSlot("fieldEditors"), props.path);
  return Custom ? (
    <div className="full">
      <Custom path={props.path} />
    </div>
  ) : (
    <Generated {...props} />
  );
}

/** The field for any path of the study, made from the format's own description. It is never replaced by a feature's editor, so one may use it. */
export function StudyField({ path, label, spec: given }: { path: string; label?: string; spec?: Spec }): ReactNode {
  const { document } = useStudy();
  const spec = given ?? specAt(document, path);
  return (
    spec && (
      <Generated key={path} path={path} spec={spec} label={label ?? titleOf(parsePath(path).at(-1) ?? "", spec)} />
    )
  );
}

/** The fields of an object, in a grid: all but its id, `only` some in that order, or all `except` some. */
export function StudyForm({
  path,
  only,
  except,
}: {
  path: string;
  only?: readonly string[];
  except?: readonly string[];
}): ReactNode {
  const spec = specAt(useStudy().document, path);
  return (
    spec && (
      <div key={path} className="form-grid">
        <Keys path={path} spec={spec} only={only} except={except} Child={AnyField} />
      </div>
    )
  );
}
