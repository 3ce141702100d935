import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readStudy } from "@meantime/model";

export const dynamic = "force-static";

/** The example studies, written to a file when the page is built. */
export function GET(): Response {
  const folder = join(/* turbopackIgnore: true */ process.cwd(), "../../examples");
  const files = readdirSync(folder)
    .filter((name) => name.endsWith(".yaml"))
    .sort();
  return Response.json(files.map((name) => readStudy(readFileSync(join(folder, name), "utf8")).document));
}
