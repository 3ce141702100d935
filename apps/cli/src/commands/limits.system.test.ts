// Every process here has a capped heap and is killed if it lingers, so a refusal that comes late fails.
import { truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeXlsx } from "@meantime/formats";
import { unzipSync, zipSync } from "fflate";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { Client } from "../../../api/src/testing/client";
import { createDatabase } from "../../../api/src/testing/infrastructure";
import { operatorUser } from "../testing/platform";
import { MEASURED, meantime, peakMegabytes, scratchFolder, started } from "../testing/processes";

const CAPPED = { NODE_OPTIONS: `--max-old-space-size=256 ${MEASURED.NODE_OPTIONS}` };
const MOST_MEGABYTES = 500;
const within = (seconds: number) => ({ timeout: 1000 * seconds, killSignal: "SIGKILL" });

const folder = scratchFolder();
afterAll(folder.remove);

const many = (length: number, each) => Array.from({ length }, (_, index) => each(index));
const study = (model: object, rest = {}) => JSON.stringify({ format: 1, model: { horizon: "1 y", ...model }, ...rest });
const item = (index: number) => ({ id: `i${index}`, life: { type: "exponential", mean: 10 }, repair: 1 });
const nested = (open: string, close: string) => open.repeat(100_000) + close.repeat(100_000);
const aliases = ["l0: &l0 [x]", ...many(30, (n) => `l${n + 1}: &l${n + 1} [${many(9, () => `*l${n}`)}]`)].join("\n");

/** A workbook whose sheet is 30 MB of one cell, and whose directory may claim another size for it. */
async function workbook(claimed?: number, level = 1) {
  const sheet = "xl/worksheets/sheet1.xml";
  const { [sheet]: _, ...parts } = unzipSync(await writeXlsx([["Hours"], [1]]));
  const zip = Buffer.from(zipSync({ ...parts, [sheet]: Buffer.from(`<row><c><v>${"1".repeat(3e7)}`) }, { level }));
  if (claimed) zip.writeUInt32LE(claimed, zip.lastIndexOf("PK\x01\x02") + 24);
  return zip;
}

describe("the command refuses", () => {
  test.each([
    ["a study of gigabytes", "solve huge.json", () => 3e9, /limit of 100 MB/],
    ["a table of gigabytes", "fit huge.csv", () => 3e9, /limit of 200 MB/],
    ["YAML that only JSON could hold", "solve long.yaml", () => "- a\n".repeat(5e6), /limit of .* YAML/],
    ["aliases that multiply", "solve aliases.yaml", () => aliases, /limit of 5000000 values/],
    ["deep YAML", "solve deep.yaml", () => `model: ${nested("[", "]")}`, /limit of 200 levels/],
    ["deep JSON", "solve deep.json", () => `{"model": ${nested("[", "]")}}`, /limit of 200 levels/],
    ["deep XML", "solve deep.xml", () => nested("<not>", "</not>"), /limit of 150 levels/],
    ["too many items", "solve items.json", () => study({ items: many(100_001, item) }), /limit is 100000/],
    [
      "too many options",
      "solve options.json",
      () => study({ items: many(1000, item) }, { optionSet: { options: many(20_000, (n) => ({ id: `o${n}` })) } }),
      /limit is 200/,
    ],
    [
      "too many histories for their events",
      "solve events.json --method simulation --histories 1e9",
      () => study({ items: many(3, item) }),
      /past the limit of 300000000000 events/,
    ],
    ["a workbook that says it swells", "fit swelling.xlsx", () => workbook(4e9, 0), /limit of 1500 MB/],
    ["a workbook that says more than it could hold", "fit boasting.xlsx", () => workbook(4e9), /damaged/],
    ["a workbook that swells and denies it", "fit lying.xlsx", () => workbook(1000), /damaged/],
    ["a cell without end", "fit cell.xlsx", () => workbook(), /cell is longer than the limit/],
    ["too many columns", "fit wide.csv", () => "a,".repeat(1e6), /more than 1000 columns/],
  ])("%s", async (_, line, make, message) => {
    const [command, name, ...flags] = line.split(" ");
    const [file, content] = [join(folder.path, name), await make()];
    writeFileSync(file, typeof content === "number" ? "" : content);
    if (typeof content === "number") truncateSync(file, content);
    const ended = await meantime([command, file, ...flags], CAPPED, within(20));
    expect(ended).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(peakMegabytes(ended)).toBeLessThan(MOST_MEGABYTES);
  });
});

describe("the server refuses", () => {
  let server: Awaited<ReturnType<typeof started>>;
  let [client, workspaceId] = [undefined, ""];
  beforeAll(async () => {
    const env = { DATABASE_URL: await createDatabase(), PORT: "0", MEANTIME_REQUESTS_PER_SECOND: "3" };
    server = await started(["serve", "--no-worker"], { ...env, ...CAPPED }, within(90));
    ({ client, workspaceId } = await operatorUser(server.url, [], env));
  });
  afterAll(async () => expect(peakMegabytes(await server.stop())).toBeLessThan(MOST_MEGABYTES));

  const messageOf = async (query: string, variables = {}) => (await client.request(query, variables)).errors[0].message;
  const refusal = async (body: string, caller = client) => {
    const headers = { "content-type": "application/json" };
    const response = await caller.fetch("/graphql", { method: "POST", body, headers });
    return `${response.status} ${(await response.json()).errors[0].message}`;
  };

  test("a query that is too deep, too costly or too long", async () => {
    expect(await messageOf(`{ revision(id: "") { ${"parent { ".repeat(25)} id ${"}".repeat(25)} } }`)).toMatch(
      /levels deep/,
    );
    const wide =
      'query ($n: Int = 500) { workspace(id: "") { projects(first: $n) { nodes { runs(first: $n) { nodes { id } } } } } }';
    expect(await messageOf(wide)).toMatch(/could return/);
    expect(await messageOf(wide, { n: 5 })).toMatch(/No such workspace/);
    const doubling = many(60, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`).join(" ");
    expect(await messageOf(`{ ...F0 } ${doubling} fragment F60 on Query { __typename }`)).toMatch(/could return/);
    expect(await messageOf(`{ ${"a ".repeat(6000)} }`)).toMatch(/5000 tokens/);
  });

  test("a body that is too large, too deep or not JSON", async () => {
    expect(await refusal(" ".repeat(1.1e6), new Client(server.url))).toMatch(/413 .* 1 MB/);
    expect(await refusal(" ".repeat(68e6))).toMatch(/413 .* 64 MB/);
    expect(await refusal("{")).toMatch(/400 .*not valid JSON/);
    const query = JSON.stringify(
      'mutation ($study: JSON) { createProject(workspaceId: "", name: "x", study: $study) { project { id } } }',
    );
    expect(await refusal(`{"query":${query},"variables":{"study":${nested("[", "]")}}}`)).toMatch(/400 .*nested/);
    expect(await refusal(`{"query":${query},"variables":{"study":1e999}}`)).toMatch(/400 .*too large/);
  });

  test("a study with too many items", async () => {
    const large = JSON.parse(study({ items: many(100_001, item) }));
    const { error } = await client.attempt("createProject", { workspaceId, name: "Large", study: large });
    expect(error.message).toMatch(/limit is 100000/);
  });

  test("one user's requests past the rate, and serves others", async () => {
    const replies = await Promise.all(many(100, () => client.request("{ __typename }")));
    expect(new Set(replies.map(({ status }) => status))).toEqual(new Set([200, 429]));
    expect((await new Client(server.url).request("{ __typename }")).status).toBe(200);
  });
});
