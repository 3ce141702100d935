import { getAt, type StudyDocument, setAt } from "@meantime/model";
import { type HazardResult, silName } from "@meantime/solver";
import { Plus, Target } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { PathLink } from "../../../project";
import {
  type Entry,
  entriesAt,
  NameDialog,
  nameOf,
  newId,
  put,
  StudyField,
  StudyForm,
  toTyped,
  useStudy,
} from "../../../study";
import { Badge, Button, Disclosure, Field, formatNumber, Menu, Notice, Stat } from "../../../ui";
import { ratesStudy, usePartPreview } from "../../safety/part-preview";
import { type RatePeriod, useRatePeriod } from "../../safety/rate-period";
import { NEW_FUNCTION } from "../../safety/sil/layout";
import { EntryPage } from "../entry-page";
import { Choose } from "../fields";
import { matrixOf, title } from "../hazards/matrix";
import { below, entriesOf, HAZARDS } from "../raw";
import { Cell } from "./cell";
import { FUNCTIONS, solvable, targetFor, withFunction } from "./edits";
import { Worksheet } from "./worksheet";

function Need({ result, period }: { result: HazardResult; period: RatePeriod }): ReactNode {
  const { requiredRiskReduction: needed, requiredSil, meetsTolerableRate: met, rate } = result;
  return (
    <section className="row" style={{ gap: "12px 32px", alignItems: "start" }} aria-label="What the hazard needs">
      <Stat label="Required risk reduction" help="The rate without safety functions, over the tolerable rate.">
        {needed === null ? "–" : needed <= 1 ? "None" : formatNumber(targetFor(needed), 3)}
      </Stat>
      <Stat label="Calls for">{requiredSil === null ? "–" : silName(requiredSil)}</Stat>
      <Stat label={`Rate with every layer (${period.unit})`}>
        {period.write(rate)}{" "}
        {met !== null && <Badge tone={met ? "good" : "danger"}>{met ? "Tolerable" : "Not tolerable"}</Badge>}
      </Stat>
    </section>
  );
}

function Scenario({ path, hazard }: { path: string; hazard: Entry }): ReactNode {
  const { document, parameters, mistakes, edit, readOnly } = useStudy();
  const [period, periodChoice] = useRatePeriod("/y");
  const [naming, setNaming] = useState(false);
  const { study, unfinished } = useMemo(() => {
    const { model, unfinished: ids } = solvable(document, hazard, mistakes);
    return { study: ratesStudy(document, model), unfinished: ids };
  }, [document, hazard, mistakes]);
  const preview = usePartPreview(study);
  const option = preview.problem || preview.option?.hazards?.[0].id !== hazard.id ? undefined : preview.option;
  const result = option?.hazards?.[0];
  if (["eventTree", "cause", "likelihood"].some((key) => hazard[key] !== undefined)) {
    return (
      <Notice>
        The rate of <PathLink path={path}>{nameOf(hazard)}</PathLink> comes from a tree or from a judgement, and not
        from a list of causes.
      </Notice>
    );
  }

  const functions = entriesAt(document, FUNCTIONS);
  const isLayer = ({ id }: Entry): boolean =>
    entriesOf(hazard.barriers).some((one) => toTyped(one.safetyFunction) === id);
  const layers = functions.filter(isLayer);
  const needed = result?.requiredRiskReduction ?? 0;
  const target = needed > 1 && !preview.stale ? targetFor(needed) : undefined;
  const aimed = (present: StudyDocument, id: string): StudyDocument =>
    put(present, below(FUNCTIONS, id, "targetRiskReduction"), target);
  const addNew = (name: string): void => {
    const id = newId(
      name,
      functions.map((one) => one.id),
    );
    edit((present) => {
      const added = withFunction(setAt(present, below(FUNCTIONS, id), { id, name, ...NEW_FUNCTION }), path, id, name);
      return layers.length === 0 ? aimed(added, id) : added;
    });
  };
  const addFunction = !readOnly && (
    <Menu
      label="Add safety function"
      icon={Plus}
      small
      items={[
        ...functions
          .filter((one) => !isLayer(one))
          .map((one) => ({
            label: nameOf(one),
            onSelect: () => edit((present) => withFunction(present, path, one.id, nameOf(one))),
          })),
        { label: "A new function…", onSelect: () => setNaming(true) },
      ]}
    >
      Add safety function
    </Menu>
  );
  const itemName = (id: string): string =>
    nameOf(entriesAt(document, "/model/items").find((item) => item.id === id) ?? { id });
  const shared = [...new Set(result?.layers?.flatMap(({ sharedItems }) => sharedItems))];
  const targetOf = ({ id }: Entry): number => Number(getAt(document, below(FUNCTIONS, id, "targetRiskReduction")) ?? 0);
  return (
    <>
      <div className="form-grid">
        <Choose
          path={below(path, "severity")}
          label="Severity"
          choices={matrixOf(document, parameters).severities.map((one) => ({ value: one.id, label: title(one) }))}
        />
        <Field label="Tolerable rate">
          <Cell
            path={below(path, "tolerableRate")}
            label="Tolerable rate"
            unit={period.unit}
            placeholder="e.g. 1e-5 /y"
          />
        </Field>
        <Field label="Show">{periodChoice}</Field>
      </div>
      <Worksheet path={path} hazard={hazard} option={option} period={period} addFunction={addFunction} />
      {preview.problem && <Notice tone="warning">There are no figures yet. {preview.problem}</Notice>}
      {result && result.rate !== null && (
        <div className="stack" aria-busy={preview.stale}>
          <Need result={result} period={period} />
          <div className="row">
            {target !== undefined &&
              layers
                .filter(({ demand }) => demand !== "high")
                .map((one) =>
                  // Another hazard may ask more of the same function, so a click never lowers a target.
                  targetOf(one) >= target ? (
                    <span key={one.id} className="muted">
                      The target of <PathLink path={below(FUNCTIONS, one.id)}>{nameOf(one)}</PathLink> is{" "}
                      {formatNumber(targetOf(one))}.
                    </span>
                  ) : (
                    <Button
                      key={one.id}
                      variant="primary"
                      icon={Target}
                      disabled={readOnly}
                      onClick={() => edit((present) => aimed(present, one.id))}
                    >
                      Make {formatNumber(target)} the target of {nameOf(one)}
                    </Button>
                  ),
                )}
          </div>
          {layers
            .filter(({ id }) => unfinished.includes(id))
            .map((one) => (
              <Notice key={one.id}>
                <PathLink path={below(FUNCTIONS, one.id)}>{nameOf(one)}</PathLink> is not finished, so it is given no
                credit yet.
              </Notice>
            ))}
          {shared.length > 0 && (
            <Notice tone="warning">
              The functions share {shared.map(itemName).join(", ")}, so they fail together far more often than the
              product of their PFDavg says. The rate allows for that.
            </Notice>
          )}
          {result.layers?.some(({ limitsRate }) => limitsRate) && (
            <Notice>Demands come so often that the rate is that at which a function itself fails.</Notice>
          )}
        </div>
      )}
      <Disclosure title="Justification of each cause, layer and modifier">
        <div className="form-grid">
          {["causes", "barriers", "modifiers"].flatMap((list) =>
            entriesOf(hazard[list]).map((entry) => (
              <StudyField
                key={below(list, entry.id)}
                path={below(path, list, entry.id, "notes")}
                label={nameOf(entry)}
              />
            )),
          )}
        </div>
      </Disclosure>
      <StudyForm path={path} only={["notes"]} />
      {naming && <NameDialog title="New safety function" onName={addNew} onClose={() => setNaming(false)} />}
    </>
  );
}

export function Lopa(): ReactNode {
  const { document, parameters } = useStudy();
  const worst = matrixOf(document, parameters).severities.at(-1)?.id;
  return (
    <EntryPage
      title="LOPA"
      description="A layer-of-protection analysis follows each cause of a hazard through the layers that may stop it. What is left, over the tolerable rate, is the risk reduction that a safety function must give."
      path={HAZARDS}
      noun="hazard"
      starts={[{ label: "Nothing", keys: () => ({ severity: worst ?? "" }) }]}
    >
      {(path, hazard) => <Scenario path={path} hazard={hazard} />}
    </EntryPage>
  );
}
