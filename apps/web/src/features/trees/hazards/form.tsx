import { Layers } from "lucide-react";
import type { ReactNode } from "react";
import { graphql, useData } from "../../../api";
import { PathLink, useProject } from "../../../project";
import { type Entry, entriesAt, StudyForm, toTyped, useStudy } from "../../../study";
import { type Choice, hrefOf, Link, LinkButton, Section } from "../../../ui";
import { Choose, ChooseSome } from "../fields";
import { below, choicesOf, EVENT_TREES, entriesOf, FAULT_TREES, textsOf } from "../raw";
import { type Matrix, title } from "./matrix";

const Decisions = graphql(
  `query HazardDecisions($id: ID!) { project(id: $id) { id decisions(first: 500) { nodes { id number title } } } }`,
);

const titled = (entries: Entry[]): Choice[] => entries.map((entry) => ({ value: entry.id, label: title(entry) }));

export function HazardForm({ path, hazard, matrix }: { path: string; hazard: Entry; matrix: Matrix }): ReactNode {
  const { document } = useStudy();
  const project = useProject();
  const decisions =
    useData(Decisions, { id: project.id }, { refreshOn: ["DECISION"] }).data?.project?.decisions.nodes ?? [];
  const has = (...keys: string[]): boolean => keys.some((key) => hazard[key] !== undefined);
  // One source of its rate is enough, so the others are offered only while it has none.
  const offers = (...keys: string[]): boolean =>
    has(...keys) || !has("likelihood", "eventTree", "frequency", "cause", "causes");
  const eventTree = below(EVENT_TREES, toTyped(hazard.eventTree));
  const links = [
    ...(has("eventTree") ? [eventTree] : []),
    ...[hazard.cause, ...entriesOf(hazard.barriers).map(({ faultTree }) => faultTree)].flatMap((id) =>
      id ? [below(FAULT_TREES, toTyped(id))] : [],
    ),
    ...textsOf(hazard.safetyFunctions).map((id) => below("/model/safetyFunctions", id)),
    ...textsOf(hazard.items).map((id) => below("/model/items", id)),
  ];
  const chosen = decisions.filter(({ number }) => textsOf(hazard.decisions).includes(String(number)));
  return (
    <>
      <div className="form-grid">
        <Choose path={below(path, "severity")} label="Severity" choices={titled(matrix.severities)} />
        {offers("likelihood") && (
          <Choose
            path={below(path, "likelihood")}
            label="Judged likelihood"
            none="None"
            choices={titled(matrix.likelihoods)}
          />
        )}
      </div>
      <StudyForm
        path={path}
        only={[
          "name",
          "status",
          "owner",
          "tolerableRate",
          ...(offers("eventTree") ? ["eventTree"] : []),
          ...(offers("frequency", "cause") ? ["frequency", "cause"] : []),
          ...(has("frequency", "cause", "barriers") && !has("causes") ? ["barriers"] : []),
          ...(has("frequency", "cause", "eventTree", "modifiers") && !has("causes") ? ["modifiers"] : []),
        ]}
      />
      {offers("causes", "frequency") && !has("cause") && (
        <div>
          <LinkButton icon={Layers} href={project.href("lopa", { path })}>
            Causes and layers of protection
          </LinkButton>
        </div>
      )}
      {has("eventTree", "outcomes") && (
        <ChooseSome
          path={below(path, "outcomes")}
          label="Outcomes that do the harm"
          choices={choicesOf(entriesAt(document, below(eventTree, "outcomes")))}
        />
      )}
      <ChooseSome
        path={below(path, "items")}
        label="Items that can cause it"
        choices={choicesOf(entriesAt(document, "/model/items"))}
      />
      <ChooseSome
        path={below(path, "safetyFunctions")}
        label="Safety functions"
        choices={choicesOf(entriesAt(document, "/model/safetyFunctions"))}
      />
      <ChooseSome
        path={below(path, "decisions")}
        label="Decisions"
        choices={decisions.map((decision) => ({
          value: String(decision.number),
          label: `${decision.number}: ${decision.title}`,
        }))}
      />
      <StudyForm path={path} only={["notes"]} />
      {links.length + chosen.length > 0 && (
        <Section title="Go to">
          <ul>
            {[...new Set(links)].map((link) => (
              <li key={link}>
                <PathLink path={link} />
              </li>
            ))}
            {chosen.map((decision) => (
              <li key={decision.id}>
                <Link href={hrefOf("/decision", { id: decision.id })}>
                  Decision {decision.number}: {decision.title}
                </Link>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}
