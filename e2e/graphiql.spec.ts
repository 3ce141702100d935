import { expect, test } from "./support";

test("GraphiQL runs a query as the signed-in user, with no outside requests", async ({ page, server }) => {
  const outside: string[] = [];
  page.on(
    "request",
    (request) => /^https?:/.test(request.url()) && !request.url().startsWith(server.url) && outside.push(request.url()),
  );
  page.on("console", (message) => /Content Security Policy/.test(message.text()) && outside.push(message.text()));
  await page.goto("/graphiql");
  await expect(page.getByText("workspaces").first()).toBeVisible();
  await page
    .getByRole("button", { name: /^(Run|Execute)/ })
    .first()
    .click();
  await expect(page.getByText('"Reliability"')).toBeVisible();
  expect(outside).toEqual([]);
});
