import { NAME_LIMIT, optionalText } from "../../common/refusal";
import { fromNow, MINUTE_MS } from "../../common/secrets";
import { publish } from "../../database/bus";
import { type Context, principalOf } from "../../graphql/context";
import { projectTopic } from "./projects";

/** Shows the user in a project until their request closes. The row expires by itself if this process dies. */
export async function bePresent(context: Context, projectId: string, place: string): Promise<void> {
  const { db, load, closing, services } = context;
  const userId = principalOf(context).user.id;
  const { workspaceId } = await load.one("Project", projectId);
  const { id } = await db.presence.create({
    data: {
      workspaceId,
      projectId,
      userId,
      place: optionalText("place", place, NAME_LIMIT),
      expiresAt: fromNow(MINUTE_MS),
    },
  });
  const tell = (): Promise<void> => publish(db, projectTopic(projectId), { kind: "PRESENCE", id: userId });
  const failed = (err: unknown): void => services.log.debug({ err }, "could not update presence");
  const renewal = setInterval(() => {
    db.presence.updateMany({ where: { id }, data: { expiresAt: fromNow(MINUTE_MS) } }).catch(failed);
  }, MINUTE_MS / 3);
  const leave = (): void => {
    clearInterval(renewal);
    db.presence.deleteMany({ where: { id } }).then(tell).catch(failed);
  };
  if (closing.signal.aborted) leave();
  closing.signal.addEventListener("abort", leave);
  await tell();
}
