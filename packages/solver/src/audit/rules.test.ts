import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { rules } from "./rules";

test("the manual lists every rule once, and no other", () => {
  const page = readFileSync(new URL("../../../../docs/audit.md", import.meta.url), "utf8");
  const section = page.slice(page.indexOf("## Rules"), page.indexOf("## Findings"));
  const listed = [...section.matchAll(/^\| (`[^|]+`) \|/gm)].flatMap(([, cell]) =>
    cell.replaceAll("`", "").split(", "),
  );
  expect(listed.sort()).toEqual(rules.map(({ id }) => id).sort());
});
