import { getAt, isObject, type Json, readDistribution, variantName } from "@meantime/model";
import { ArrowLeftRight } from "lucide-react";
import type { ReactNode } from "react";
import { useState } from "react";
import { Button, Field, Input, onDemand, Select, writtenUnit } from "../../ui";
import { fromTyped, toTyped } from "../entries";
import { useStudy } from "../use-study";
import { type NestedProps, PathGroup, useTyping } from "./field-parts";
import styles from "./fields.module.css";
import { Keys } from "./object-fields";
import { describeReading } from "./reading";

const Curve = onDemand(() => import("./distribution-curve").then((module) => module.DistributionCurve), {
  quiet: true,
});

/** Each type's name, when to use it, and the key that takes over the size when one switches to it. */
const TYPES: Record<string, [label: string, use: string, size?: string]> = {
  fixed: ["Fixed", "Always the same."],
  exponential: ["Exponential", "Purely random, with no wear: an old item is as good as a new one.", "mean"],
  weibull: ["Weibull", "The usual choice for lives: early failures, random ones or wear, by its shape.", "scale"],
  normal: ["Normal", "Symmetric about a mean, and cut at zero.", "mean"],
  lognormal: ["Lognormal", "The usual choice for repairs: mostly short, now and then very long.", "mean"],
  gamma: ["Gamma", "The sum of several random stages."],
  uniform: ["Uniform", "Anything between two bounds, equally likely."],
  triangular: ["Triangular", "An expert's least, likeliest and greatest value.", "mode"],
  empirical: ["Observed values", "One of the values that you list, each equally likely."],
  sum: ["Steps in sequence", "The sum of several times."],
  min: ["Competing risks", "The first of several times, such as the three parts of a bathtub curve."],
  mixture: ["Mixture", "One of several populations, by weight."],
};

/** The two ways in which a type can be given. The form shows one. */
const WAYS: Record<string, [usual: string[], other: string[]]> = {
  exponential: [["mean"], ["rate"]],
  lognormal: [
    ["mean", "sd"],
    ["median", "sigma"],
  ],
};

function sizeOf(value: Json | undefined): Json | undefined {
  if (!isObject(value)) return value ?? undefined;
  return value.mean ?? value.median ?? value.mode ?? (value.type === "weibull" ? value.scale : undefined);
}

function switched(value: Json | undefined, type: string): Json | undefined {
  if (type === "") return undefined;
  const size = sizeOf(value);
  if (type === "fixed") return size ?? "";
  const key = TYPES[type]?.[2];
  return key && size !== undefined && size !== "" ? { type, [key]: size } : { type };
}

export function DistributionField({ Child, ...props }: NestedProps<"variants">): ReactNode {
  const { path, spec, keepsPlace } = props;
  const { document, parameters, set, readOnly } = useStudy();
  const value = getAt(document, path);
  const hasPreset = spec.preset !== undefined;
  const type = isObject(value) ? (variantName(spec, value) ?? "") : value === undefined && !hasPreset ? "" : "fixed";
  const none =
    type === "" || (spec.optional && !keepsPlace) ? [{ value: "", label: spec.optional ? "None" : "Choose…" }] : [];
  const choices = [
    ...none,
    ...["fixed", ...Object.keys(spec.variants)].map((name) => ({ value: name, label: TYPES[name]?.[0] ?? name })),
  ];
  const fixed = useTyping(toTyped(value), (text) => set(path, fromTyped(text) ?? (hasPreset ? undefined : "")));
  const ofTime = spec.bare?.kind === "quantity" && spec.bare.dimension === "duration";
  const read = ofTime && isObject(value) ? readDistribution(value, parameters) : undefined;
  const [wantsOther, setWantsOther] = useState(false);
  const [usual, other] = WAYS[type] ?? [[], []];
  const [hasUsual, hasOther] = [usual, other].map((keys) => keys.some((key) => isObject(value) && key in value));
  const showsOther = hasOther || (wantsOther && !hasUsual);
  const hidden = hasUsual && hasOther ? [] : showsOther ? usual : other;
  const swap = (): void => {
    setWantsOther(!showsOther);
    set(path, { type });
  };
  return (
    <PathGroup {...props}>
      <div className={styles.distribution}>
        <div className="form-grid">
          <Field label="Distribution" help={TYPES[type]?.[1] ?? "How the value varies from one time to the next."}>
            <Select
              choices={choices}
              value={type}
              disabled={readOnly}
              onValue={(next) => set(path, switched(value, next))}
            />
          </Field>
          {type === "fixed" && spec.bare?.kind === "quantity" && (
            <Field label={ofTime ? "Time" : "Value"} hint={describeReading(spec.bare, value, parameters)}>
              <Input {...fixed} readOnly={readOnly} placeholder={toTyped(spec.preset)} />
            </Field>
          )}
          {type !== "" && type !== "fixed" && (
            <Keys path={path} spec={spec.variants[type]} tags={["type"]} except={hidden} Child={Child} />
          )}
          {hidden.length > 0 && !readOnly && (
            <div className="full">
              <Button small variant="ghost" icon={ArrowLeftRight} onClick={swap}>
                Give the {hidden.join(" and ").replace("sd", "standard deviation")} instead
              </Button>
            </div>
          )}
        </div>
        {read && !keepsPlace && (
          <Curve distribution={read} isLife={path.endsWith("/life")} unit={writtenUnit(sizeOf(value))} />
        )}
      </div>
    </PathGroup>
  );
}
