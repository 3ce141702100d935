import { getAt, type Json, readQuantity, specAt } from "@meantime/model";
import { ClipboardPaste, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { put, StudyForm, toTyped, useStudy } from "../../../study";
import { describeMistakes } from "../../../study/fields/field-parts";
import { Button, formatDuration, formatPercent, Notice, onDemand, Page, plural, Section } from "../../../ui";
import { ProfileChart } from "./profile-chart";

const ProfileDialog = onDemand(() => import("./profile-dialog").then((module) => module.ProfileDialog), {
  quiet: true,
});
const DEMAND = "/model/demand";
const PROFILE = `${DEMAND}/profile`;

export function Demand(): ReactNode {
  const { document, parameters, mistakes, edit, readOnly } = useStudy();
  const [pasting, setPasting] = useState(false);
  const reader = (path: string): ((raw: Json | undefined) => number | undefined) => {
    const spec = specAt(document, path);
    return (raw) => {
      const value = spec?.kind === "quantity" && raw != null ? readQuantity(spec, raw, parameters) : undefined;
      return typeof value === "number" ? value : undefined;
    };
  };
  const numberAt = (key: string): number | undefined => reader(`${DEMAND}/${key}`)(getAt(document, `${DEMAND}/${key}`));
  const profile = getAt(document, PROFILE);
  const shares = (Array.isArray(profile) ? profile : []).map(reader(`${PROFILE}/0`)).map((share) => share ?? 0);
  const peak = numberAt("peak") ?? 1;
  const step = numberAt("step");
  const mistake = describeMistakes(mistakes.filter(({ path }) => path.startsWith(PROFILE)).slice(0, 3));
  const mean = shares.reduce((sum, share) => sum + share, 0) / shares.length;
  const cycle = step === undefined ? "" : `, repeating every ${formatDuration(step * shares.length)}`;
  const actions = !readOnly && (
    <>
      {shares.length > 0 && (
        <Button
          variant="ghost"
          icon={Trash2}
          onClick={() => edit((present) => put(put(present, PROFILE, undefined), `${DEMAND}/step`, undefined))}
        >
          Make it steady
        </Button>
      )}
      <Button icon={ClipboardPaste} onClick={() => setPasting(true)}>
        Paste or import a profile
      </Button>
    </>
  );
  return (
    <Page
      title="Demand"
      description="What the plant is asked to deliver. Capacities are in the same unit, and tanks in that unit times hours."
    >
      <StudyForm path={DEMAND} only={["unit", "peak", ...(shares.length > 0 ? ["step"] : [])]} />
      <StudyForm path="/model" only={["rampUp"]} />
      <div data-path={PROFILE}>
        <Section
          title="Profile"
          description={
            shares.length > 0
              ? `${plural(shares.length, "step")}${cycle}. The mean demand is ${formatPercent(mean)} of the peak.`
              : "The demand is steady at the peak."
          }
          actions={actions}
        >
          {mistake && <Notice tone="danger">{mistake}</Notice>}
          {shares.length > 0 && (
            <ProfileChart
              values={shares.map((share) => share * peak)}
              step={step}
              unit={toTyped(getAt(document, `${DEMAND}/unit`))}
            />
          )}
        </Section>
      </div>
      {pasting && <ProfileDialog onClose={() => setPasting(false)} />}
    </Page>
  );
}
