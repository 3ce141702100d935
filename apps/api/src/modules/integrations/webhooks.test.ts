import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { addProject, propose, review, solved } from "../../testing/projects";
import { addTeam, useServer } from "../../testing/server";
import { DELIVERY_JOB, signature } from "./deliveries";
import { json, LOOPBACK, localServer } from "./testing/local-server";

const server = useServer(LOOPBACK);

async function setUp(topics: string[]) {
  const [team, receiver] = [await addTeam(server), await localServer()];
  onTestFinished(receiver.stop);
  const { webhook, secret } = await team.owner.mutate(
    "createWebhook",
    { workspaceId: team.workspaceId, url: receiver.url, topics },
    "webhook { id } secret",
  );
  const state = async () =>
    (
      await team.owner.get(
        "workspace",
        team.workspaceId,
        "webhooks { enabled deliveries { nodes { id status nextAttemptAt attempts { statusCode } } } }",
      )
    ).webhooks[0];
  return { ...team, receiver, id: webhook.id, secret, state, log: async () => (await state()).deliveries.nodes };
}

test("the signature is that of the standard's published example", () => {
  expect(
    signature(
      "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw",
      "msg_p5jXN8AQM9LWM0D4loKWxJek",
      1614265330,
      '{"test": 2432232314}',
    ),
  ).toBe("v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=");
});

test("runs and decisions arrive, and the standard's own library verifies them", async () => {
  const { editor, approver, workspaceId, receiver, secret } = await setUp(["RUNS", "DECISIONS"]);
  const run = await solved(editor, (await addProject(editor, workspaceId)).id);
  await review(approver, await propose(editor, run.id, "faster", { title: "Schnellere Lösung" }));
  const received = () => receiver.calls.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  await expect.poll(received).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ type: "run.succeeded", data: expect.objectContaining({ id: run.id }) }),
      expect.objectContaining({
        type: "decision.approved",
        data: expect.objectContaining({ title: "Schnellere Lösung" }),
      }),
    ]),
  );
  expect(JSON.stringify(await server.services.db.webhook.findMany())).not.toContain(secret.slice(6));
});

test("a failed delivery heeds Retry-After, keeps its id, and can be replayed", async () => {
  const { owner, editor, workspaceId, receiver, id, log } = await setUp(["DRIFT"]);
  await solved(editor, (await addProject(editor, workspaceId)).id);
  receiver.mishaps.push((_, response) => json(response, 429, {}, { "retry-after": "7200" }));
  const { delivery } = await owner.mutate("pingWebhook", { id }, "delivery { id }");
  await expect.poll(log).toMatchObject([{ status: "PENDING", attempts: [{ statusCode: 429 }] }]);
  expect(Date.parse((await log())[0].nextAttemptAt) - Date.now()).toBeGreaterThan(7000_000);
  // No job is queued here: the sweep finds it in the outbox.
  await server.services.db.delivery.update({ where: delivery, data: { nextAttemptAt: new Date() } });
  await expect.poll(log).toMatchObject([{ status: "SENT", attempts: [{ statusCode: 429 }, { statusCode: 200 }] }]);
  await server.services.queue.add(DELIVERY_JOB, delivery.id);
  await owner.mutate("replayDelivery", delivery);
  await expect.poll(log).toMatchObject([{ status: "SENT" }, { status: "SENT" }]);
  const ids = receiver.calls.map(({ headers }) => headers["webhook-id"]);
  expect(ids).toEqual([ids[0], ids[0], ids[0]]);
});

test("410 switches a webhook off, and the tenth failure is the last", async () => {
  const { owner, receiver, id, state, log } = await setUp(["RUNS"]);
  receiver.mishaps.push(
    ...[500, 302, 410].map((status) => (_, response) => json(response, status, {}, { "retry-after": "3600" })),
  );
  const { delivery } = await owner.mutate("pingWebhook", { id }, "delivery { id }");
  await expect.poll(log).toMatchObject([{ attempts: [{ statusCode: 500 }] }]);
  const attempts = JSON.stringify(Array(9).fill({ at: new Date(), statusCode: 500 }));
  await server.services.db.delivery.update({ where: delivery, data: { nextAttemptAt: new Date(), attempts } });
  await server.services.queue.add(DELIVERY_JOB, delivery.id);
  await expect.poll(log).toMatchObject([{ status: "FAILED", nextAttemptAt: null }]);
  await owner.mutate("pingWebhook", { id });
  await expect.poll(async () => (await state()).enabled).toBe(false);
});
