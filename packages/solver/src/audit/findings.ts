import { canonicalJson, compareText, contentHash, formatPath, parsePath, type Study } from "@meantime/model";
import { formatNumber } from "../format";
import type { Finding, FindingInstance, OptionResult, Severity } from "../result";
import type { Observation, Rule } from "./rule";

/** A rule that fires on more subjects than this gives one finding for them all. */
const MOST_FINDINGS = 25;
const MOST_INSTANCES = 200;
const RANK: Record<Severity, number> = { error: 0, warning: 1, note: 2 };

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return RANK[a.severity] - RANK[b.severity];
}

export function hashInputs(inputs: unknown): string {
  return contentHash(inputs).slice(0, 32);
}

/** One observation, with the options that share it. */
interface Sighting {
  seen: Observation;
  inputs: string;
  options: string[];
}

function observe(rule: Rule, study: Study, results: OptionResult[]): Map<string, Sighting[]> {
  const subjects = new Map<string, Sighting[]>();
  study.options.forEach((option, index) => {
    for (const seen of rule.check(option, results[index], study)) {
      const subject = seen.subject ?? seen.path;
      const inputs = canonicalJson(seen.inputs);
      const sightings = subjects.get(subject) ?? [];
      const same = sightings.find((earlier) => earlier.inputs === inputs && earlier.seen.message === seen.message);
      if (!same) subjects.set(subject, [...sightings, { seen, inputs, options: [option.id] }]);
      else if (!same.options.includes(option.id)) same.options.push(option.id);
    }
  });
  return subjects;
}

function commonAncestor(paths: string[]): string {
  const [first, ...others] = paths.map(parsePath);
  const depth = first.findIndex((step, index) => others.some((steps) => steps[index] !== step));
  return formatPath(depth < 0 ? first : first.slice(0, depth));
}

/** A rule's findings: one for each subject, whatever the number of options in which it is seen. */
export function findingsOf(rule: Rule, study: Study, results: OptionResult[]): Finding[] {
  const subjects = [...observe(rule, study, results)].sort(([a], [b]) => compareText(a, b));
  const only = (ids: string[]): Pick<Finding, "options"> => {
    const among = new Set(ids);
    const options = study.options.map(({ id }) => id).filter((id) => among.has(id));
    return options.length < study.options.length ? { options } : {};
  };
  const instance = ({ seen, options }: Sighting): FindingInstance => ({
    path: seen.path,
    message: seen.message,
    ...only(options),
  });
  const join = (id: string, group: [string, Sighting[]][]): Finding => {
    const sightings = group.flatMap(([, all]) => all).sort((a, b) => bySeverity(a.seen, b.seen));
    const { severity, path, message } = sightings[0].seen;
    const inputs = group.map(([subject, all]) => [subject, [...new Set(all.map((one) => one.inputs))].sort()]);
    return {
      id,
      rule: rule.id,
      title: rule.title,
      severity,
      path: group.length > 1 ? commonAncestor(sightings.map(({ seen }) => seen.path)) : path,
      message: group.length > 1 ? `In ${formatNumber(group.length)} places. The first: ${message}` : message,
      inputHash: hashInputs(inputs),
      ...only(sightings.flatMap(({ options }) => options)),
      ...(sightings.length > 1
        ? { instanceCount: sightings.length, instances: sightings.slice(0, MOST_INSTANCES).map(instance) }
        : {}),
    };
  };
  if (subjects.length > MOST_FINDINGS) return [join(`${rule.id}:*`, subjects)];
  return subjects.map((subject) => join(`${rule.id}:${subject[0]}`, [subject]));
}
