/** The part of a decision's report that says who agreed, how, and in spite of what. */
import { type Section, text } from "@meantime/reports";
import type { Bundle } from "./bundle";

type Paragraph = Section["parts"][number];

const DID: Record<string, string> = { APPROVE: "Approved", REJECT: "Rejected", REQUEST_CHANGES: "Changes requested" };

const moment = (iso: string): string => `${iso.slice(0, 10)} ${iso.slice(11, 16)} UTC`;

function written(tone: "strong" | "plain" | "muted", words: string | false | null | undefined): Paragraph[] {
  return words ? [text(words, tone === "plain" ? undefined : tone)] : [];
}

function howGiven({ viaToken, addressConfirmed }: Bundle["reviews"][number]): string {
  const address = addressConfirmed ? "from a confirmed address" : "from an address that nobody had confirmed";
  if (viaToken == null) return `Given ${address}. Whether it came through an API token was not recorded.`;
  return `Given ${viaToken ? "through an API token" : "in person"}, ${address}.`;
}

function reviewParagraphs(review: Bundle["reviews"][number]): Paragraph[] {
  const { reviewer, verdict, voided, at, reason, concerns } = review;
  const line = `${DID[verdict]} by ${reviewer.name} (${reviewer.email}), ${moment(at)}`;
  const approves = verdict === "APPROVE";
  return [
    ...(voided ? written("muted", `${line}, on an earlier proposal`) : written("strong", line)),
    ...written("muted", approves && howGiven(review)),
    ...written("muted", approves && concerns.length > 0 && `Aware that: ${concerns.join(" ")}`),
    ...written("plain", reason),
  ];
}

function waiverParagraphs(waiver: NonNullable<Bundle["waivers"]>[number]): Paragraph[] {
  const { finding, waivedBy, byProposer, reason, at, revokedAt, revocationReason } = waiver;
  const who = `${waivedBy.name} (${waivedBy.email})${byProposer ? ", who also proposes this decision" : ""}`;
  return [
    ...written(revokedAt ? "muted" : "strong", `Waived by ${who}, ${moment(at)}`),
    ...written("muted", `Finding: ${finding}`),
    ...written("plain", `Reason: ${reason}`),
    ...written("plain", revokedAt && `Revoked ${moment(revokedAt)}: ${revocationReason}`),
  ];
}

export function approvalSections({ decision, reviews, concerns = [], waivers = [] }: Bundle): Section[] {
  const given = reviews.filter(({ verdict, voided }) => verdict === "APPROVE" && !voided).length;
  const sections = [
    {
      title: `Approvals (${given} of ${decision.requiredApprovals} needed)`,
      parts: reviews.length > 0 ? reviews.flatMap(reviewParagraphs) : written("plain", "Nobody has reviewed it yet."),
    },
    { title: "Concerns that stand", parts: concerns.flatMap((concern) => written("plain", concern)) },
    { title: "Waivers", parts: waivers.flatMap(waiverParagraphs) },
    { title: "Reason for implementing it", parts: written("plain", decision.implementationReason) },
  ];
  return sections.filter(({ parts }) => parts.length > 0);
}
