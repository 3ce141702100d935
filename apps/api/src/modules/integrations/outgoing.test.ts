import { afterAll, describe, expect, test } from "vitest";
import { seal, unseal } from "../../common/sealing";
import { classifyAddress, objectionTo, readNetworks } from "./addresses";
import { send } from "./outgoing";
import { LOOPBACK, localServer } from "./testing/local-server";

// Only as values: nothing here is connected to or looked up.
describe("classifyAddress", () => {
  test.each(
    `0.0.0.0 0.1.2.3 10.0.0.1 100.64.0.1 127.0.0.1 127.255.0.1 169.254.169.254 172.16.0.1 172.31.255.255 192.0.0.1 192.0.2.1 192.168.1.1
    198.18.0.1 224.0.0.1 240.0.0.1 255.255.255.255 :: ::1 ::ffff:127.0.0.1 ::ffff:a00:1 ::7f00:1 64:ff9b::a00:1 2002:a00:1:: 2001::1
    2001:db8::1 fc00::1 fd00:ec2::254 fe80::1 fe80::1%eth0 fec0::1 ff02::1 nonsense`.split(/\s+/),
  )("%s is private", (address) => expect(classifyAddress(address, [])).toBe("private"));

  test.each(["11.0.0.1", "172.32.0.1", "100.128.0.1", "2a00::1", "::ffff:11.0.0.1"])(
    "%s is public, and needs https",
    (address) => {
      expect(objectionTo(address, "https:", [])).toBeUndefined();
      expect(objectionTo(address, "http:", [])).toMatch(/needs https/);
    },
  );

  test("the operator's list opens its own ranges and no others", () => {
    const allowed = readNetworks("10.20.0.0/16, fd00::5");
    const kinds = ["10.20.9.9", "::ffff:10.20.0.1", "fd00::5", "10.21.0.1", "fd00::6"].map((address) =>
      classifyAddress(address, allowed),
    );
    expect(kinds).toEqual(["allowed", "allowed", "allowed", "private", "private"]);
    expect(() => readNetworks("10.20")).toThrow(/"10.20" is neither/);
  });
});

describe("send", async () => {
  const [own, other] = [await localServer(), await localServer()];
  afterAll(() => [own, other].map(({ stop }) => stop()));
  const { port } = new URL(own.url);
  const get = (url: string, environment = {}, more = {}) =>
    send({ environment }, new URL(url), { headers: {}, timeoutMs: 30_000, mostBytes: 1000, ...more });

  test.each(["127.0.0.1", "localhost", "2130706433", "0x7f.1", "[::ffff:127.0.0.1]"])(
    "does not reach its own server as %s",
    async (host) => {
      await expect(get(`http://${host}:${port}`)).rejects.toMatchObject({ blocked: true });
      expect(own.calls).toEqual([]);
    },
  );

  test("reaches it by name once the operator allows it, and follows no redirect", async () => {
    own.mishaps.push((_, response) => response.writeHead(307, { location: other.url }).end());
    expect((await get(`http://localhost:${port}`, LOOPBACK)).status).toBe(307);
    expect(other.calls).toEqual([]);
  });

  test("gives up on silence, and cuts an endless reply", async () => {
    own.mishaps.push((_, response) => response.write("x".repeat(5000)) || true);
    expect((await get(own.url, LOOPBACK)).status).toBe(200);
    own.mishaps.push(() => true);
    await expect(get(own.url, LOOPBACK, { timeoutMs: 50 })).rejects.toThrow(/within 0.05 s/);
  });
});

test("a sealed secret opens only with its key, for its destination", () => {
  const settings = { MEANTIME_SECRET_KEY: "a".repeat(32) };
  const sealed = seal(settings, "here", "secret");
  expect(unseal(settings, "here", sealed)).toBe("secret");
  expect(() => unseal(settings, "there", sealed)).toThrow(/cannot be opened/);
  expect(() => unseal({ MEANTIME_SECRET_KEY: "b".repeat(32) }, "here", sealed)).toThrow(/cannot be opened/);
  expect(() => seal({}, "here", "secret")).toThrow(/MEANTIME_SECRET_KEY/);
});
