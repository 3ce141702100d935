import { expect, test } from "vitest";
import { mentionBeingTyped, mentionOf, splitMentions } from "./mentions";

const owner = { id: "1", name: "Plant Owner", email: "owner@example.com" };
const editor = { id: "2", name: "Editor", email: "editor@example.com" };
const namesake = { id: "3", name: "Site Editor", email: "editor@example.org" };
const everyone = [owner, editor, namesake];

test("a mention is the whole address only where its first part is shared", () => {
  expect(everyone.map((person) => mentionOf(person, everyone))).toEqual([
    "@owner",
    "@editor@example.com",
    "@editor@example.org",
  ]);
});

test("suggests by any word of a name, and not inside an address", () => {
  expect(mentionBeingTyped("Ask @Pla", everyone)).toEqual({ start: 4, people: [owner] });
  expect(mentionBeingTyped("@", everyone)?.people).toEqual(everyone);
  expect(mentionBeingTyped("Write to sales@", everyone)).toBeUndefined();
  expect(mentionBeingTyped("@owner ", everyone)).toBeUndefined();
});

test("marks those who were mentioned, and loses no text", () => {
  const body = "@Owner's figure, says @editor@example.org. Not @nobody or owner@example.com.";
  const pieces = splitMentions(body, [owner, namesake]);
  expect(pieces.map(({ text }) => text).join("")).toBe(body);
  expect(pieces.flatMap(({ person }) => person ?? [])).toEqual([owner, namesake]);
});
