import { expect, it } from "vitest";
import { viewForPath } from "./feature";

it("opens a path in the view that claims most of it", () => {
  const views = [
    { id: "settings", paths: [""] },
    { id: "modes", paths: ["/model/items/*/modes"] },
    { id: "items", paths: ["/model/items"] },
    { id: "runs" },
  ];
  const paths = ["/model/items/a/modes/leak", "/model/items/modes", "/model/itemsOfNote", "/name"];
  expect(paths.map((path) => viewForPath(views, path).id)).toEqual(["modes", "items", "settings", "settings"]);
});
