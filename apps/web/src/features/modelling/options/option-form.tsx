import {
  describeChange,
  diff,
  formatPath,
  getAt,
  isObject,
  isWithin,
  type StudyDocument,
  withTemplates,
} from "@meantime/model";
import { ArrowUpToLine, PencilLine, Scaling, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { PathLink, useProject } from "../../../project";
import {
  type Entry,
  entriesAt,
  fromTyped,
  nameOf,
  OPTIONS,
  put,
  StudyField,
  StudyForm,
  useStudy,
  withOption,
} from "../../../study";
import { describeMistakes } from "../../../study/fields/field-parts";
import { beforeOption } from "../../../study/option-edits";
import { Button, type Choice, Dialog, Field, IconButton, Input, LinkButton, Section, Select } from "../../../ui";
import { describeAt, describeTarget } from "./matrix";

const SCALED = ["life", "rate", "repair", "capacity", "size", "leadTime"];

function scalable(document: StudyDocument): Choice[] {
  const paths = [
    ...["templates", "items", "buffers", "stores"].flatMap((list) =>
      entriesAt(withTemplates(document), `/model/${list}`).flatMap((entry) =>
        SCALED.filter((key) => key in entry).map((key) => formatPath(["model", list, entry.id, key])),
      ),
    ),
    ...entriesAt(document, "/parameters").map(({ id }) => formatPath(["parameters", id, "value"])),
  ];
  return paths.map((value) => ({ value, label: describeTarget(document, value) }));
}

function effectAt(path: string, before: StudyDocument, after: StudyDocument): string {
  if (!isWithin(path, "/model/structure")) return `${describeAt(before, path)} → ${describeAt(after, path)}`;
  const changes = diff(before, after).filter((change) => isWithin(change.path, path) || isWithin(path, change.path));
  return changes.map((change) => describeChange(change, before, after)).join("; ");
}

function ScaleDialog({
  path,
  document,
  onClose,
}: {
  path: string;
  document: StudyDocument;
  onClose(): void;
}): ReactNode {
  const { set } = useStudy();
  const [choices] = useState(() => scalable(document));
  const [target, setTarget] = useState(choices.at(0)?.value);
  const [factor, setFactor] = useState("");
  const add = (): void => {
    set(path + formatPath(["scale", target ?? ""]), fromTyped(factor));
    onClose();
  };
  return (
    <Dialog
      title="Scale a value"
      onClose={onClose}
      submit={{ label: "Add", disabled: target === undefined || factor.trim() === "", onSubmit: add }}
    >
      <Field label="What">
        <Select choices={choices} value={target} onValue={setTarget} />
      </Field>
      <Field label="Factor" hint="1.5 makes a life half as long again, whatever it is in the shared model.">
        <Input value={factor} onValue={setFactor} />
      </Field>
    </Dialog>
  );
}

export function OptionForm({ path, option }: { path: string; option: Entry }): ReactNode {
  const { whole, mistakes, edit, readOnly } = useStudy();
  const { href } = useProject();
  const [scaling, setScaling] = useState(false);
  const before = beforeOption(whole, option.id);
  const after = withOption(whole, option.id);
  const keysOf = (verb: string): string[] => Object.keys(isObject(option[verb]) ? option[verb] : {});
  const changes = [
    ...keysOf("set").map((target) => ({ target, at: path + formatPath(["set", target]), verb: "set" })),
    ...keysOf("scale").map((target) => ({ target, at: path + formatPath(["scale", target]), verb: "scale" })),
    ...(Array.isArray(option.remove) ? option.remove : []).map((target, position) => ({
      target: String(target),
      at: `${path}/remove/${position}`,
      verb: "remove",
    })),
  ];
  const options = entriesAt(whole, OPTIONS);
  const makeBaseline = (): void =>
    edit((document) => put(document, OPTIONS, [option, ...options.filter(({ id }) => id !== option.id)]));
  const drop = (at: string, verb: string): void =>
    edit((document) =>
      put(document, changes.filter((change) => change.verb === verb).length > 1 ? at : `${path}/${verb}`, undefined),
    );
  const actions = (
    <>
      {!readOnly && options[0].id !== option.id && (
        <Button icon={ArrowUpToLine} variant="ghost" onClick={makeBaseline}>
          Make baseline
        </Button>
      )}
      {!readOnly && (
        <Button icon={Scaling} onClick={() => setScaling(true)}>
          Scale a value
        </Button>
      )}
      <LinkButton icon={PencilLine} href={href("items", { option: option.id })}>
        {readOnly ? "See its model" : "Edit its model"}
      </LinkButton>
    </>
  );
  return (
    <>
      <StudyForm path={path} except={["set", "scale", "remove"]} />
      <Section title="Its changes" actions={actions}>
        {changes.length === 0 && (
          <p className="muted">
            None: {nameOf(option)} is{" "}
            {option.extends == null ? "the shared model as it is" : "the same as the option that it extends"}.
          </p>
        )}
        <ul className="plain-list divided">
          {changes.map(({ target, at, verb }) => {
            const followable = target.startsWith("/");
            const place = followable
              ? describeTarget(getAt(after, target) === undefined ? before : after, target)
              : target;
            return (
              <li key={at} className="row" data-path={verb === "scale" ? undefined : at}>
                <div className="grow">
                  {verb === "scale" ? (
                    <div style={{ maxWidth: 320 }}>
                      <StudyField path={at} label={`${place}, multiplied by`} />
                    </div>
                  ) : (
                    <>
                      <PathLink path={target} option={option.id}>
                        {verb === "set" && followable && isWithin(target, "/model/structure") ? "Block diagram" : place}
                      </PathLink>{" "}
                      {verb === "remove" ? "is removed" : followable && effectAt(target, before, after)}
                      <div className="field-error">
                        {describeMistakes(mistakes.filter((mistake) => isWithin(mistake.path, at)))}
                      </div>
                    </>
                  )}
                </div>
                {!readOnly && (
                  <IconButton label={`Drop the change to ${place}`} icon={X} onClick={() => drop(at, verb)} />
                )}
              </li>
            );
          })}
        </ul>
      </Section>
      {scaling && <ScaleDialog path={path} document={before} onClose={() => setScaling(false)} />}
    </>
  );
}
