import { getAt, parseQuantity } from "@meantime/model";
import type { ReactNode } from "react";
import { fromTyped, toTyped, useMistakeAt, useStudy } from "../../../study";
import { useTyping } from "../../../study/fields/field-parts";
import { Input } from "../../../ui";

interface CellProps {
  path: string;
  label: string;
  /** Makes it a rate: a number that is typed without a unit gets this one. */
  unit?: string;
  isText?: boolean;
  placeholder?: string;
}

const isBare = (text: string): boolean => {
  const read = parseQuantity(text);
  return "value" in read && !read.dimension;
};

/** One value of the worksheet. The study takes a bare rate per hour, so a cell always shows the unit. */
export function Cell({ path, label, unit, isText, placeholder }: CellProps): ReactNode {
  const { document, set, readOnly } = useStudy();
  const mistake = useMistakeAt(path);
  const written = toTyped(getAt(document, path));
  const typing = useTyping(unit && isBare(written) ? `${written} /h` : written, (text) => {
    if (isText) set(path, text || undefined);
    else set(path, unit && isBare(text) ? `${text.trim()} ${unit}` : fromTyped(text));
  });
  return (
    <div data-path={path}>
      <Input
        {...typing}
        aria-label={label}
        aria-invalid={mistake ? true : undefined}
        placeholder={placeholder}
        readOnly={readOnly}
        spellCheck={isText}
      />
      {mistake && <div className="field-error">{mistake}</div>}
    </div>
  );
}
