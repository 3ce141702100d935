import { Client } from "./client";

/** Follows the flow as a browser would, and returns where it ends on our server. */
export async function followSignOn(
  client: Client,
  issuer: string,
  email: string,
  next = "/project?id=1",
  alter = (url: URL) => url,
) {
  const atProvider = new Client(issuer);
  let location = (await client.fetch(`/auth/oidc/start?${new URLSearchParams({ next })}`)).headers.get("location");
  while (!location.startsWith(client.url)) {
    const form = location.includes("/interaction/") ? { method: "POST", body: new URLSearchParams({ email }) } : {};
    location = (await atProvider.fetch(location, form)).headers.get("location");
  }
  return decodeURIComponent((await client.fetch(alter(new URL(location)).href)).headers.get("location")).replaceAll(
    "+",
    " ",
  );
}
