import { type Question, type TableSettings, withSetting } from "@meantime/formats";
import { formatPath, getAt } from "@meantime/model";
import { type ReactNode, useState } from "react";
import { Field, Notice, Select } from "../../../ui";

type SetSetting = (path: string[], value: string | number | undefined) => void;

/** How to read a table. An empty choice of column says that there is none; any other empty value is no setting. */
export function useTableSettings(): {
  settings: TableSettings;
  set: SetSetting;
  replace(settings: TableSettings): void;
} {
  const [settings, replace] = useState<TableSettings>({});
  const set: SetSetting = (path, value) =>
    replace((before) => withSetting(before, path, value === "" && path[0] !== "columns" ? undefined : value));
  return { settings, set, replace };
}

const keyOf = ({ setting }: Question): string => formatPath(setting);
/** No heading has a line break. */
const UNANSWERED = "\n";

export function Questions({
  open,
  settings,
  set,
}: {
  open: Question[];
  settings: TableSettings;
  set: SetSetting;
}): ReactNode {
  // An answered question stays on the page, so that its answer can be changed.
  const [answered, setAnswered] = useState<Question[]>([]);
  const questions = [...new Map([...answered, ...open].map((one) => [keyOf(one), one])).values()];
  return questions.map((question) => {
    const answer = getAt(settings, keyOf(question));
    const place = question.setting[0] === "columns" ? "" : `Row ${question.row}: `;
    return (
      <Notice key={keyOf(question)} tone={answer === undefined ? "warning" : "neutral"}>
        <Field label={place + question.message}>
          <Select
            value={String(answer ?? UNANSWERED)}
            choices={[{ value: UNANSWERED, label: "Choose…" }, ...question.choices]}
            onValue={(value) => {
              setAnswered(questions);
              set(question.setting, value === UNANSWERED ? undefined : value);
            }}
          />
        </Field>
      </Notice>
    );
  });
}
