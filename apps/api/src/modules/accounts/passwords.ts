import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { invalid } from "../../common/refusal";

const SHORTEST = 10;
const LONGEST = 1000;
/** One of OWASP's equivalent scrypt settings; it takes 32 MB. Stored with each hash, so that it can be raised. */
const COST = { N: 2 ** 15, r: 8, p: 3 };

function derive(password: string, salt: string, cost: typeof COST): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { ...cost, maxmem: 256 * cost.N * cost.r };
    scrypt(password.normalize("NFKC"), salt, 32, options, (error, key) => (error ? reject(error) : resolve(key)));
  });
}

export async function hashPassword(field: string, password: string): Promise<string> {
  if (password.length < SHORTEST || password.length > LONGEST) {
    throw invalid(field, `A password needs from ${SHORTEST} to ${LONGEST} characters.`);
  }
  const salt = randomBytes(16).toString("base64url");
  return ["scrypt", COST.N, COST.r, COST.p, salt, (await derive(password, salt, COST)).toString("base64url")].join("$");
}

/** Takes as long when there is no hash, so that timing does not tell which addresses have accounts. */
export async function passwordMatches(password: string, hash: string | null | undefined): Promise<boolean> {
  const [, N, r, p, salt = "", key] = hash?.split("$") ?? [];
  const derived = await derive(password, salt, hash ? { N: Number(N), r: Number(r), p: Number(p) } : COST);
  return key !== undefined && timingSafeEqual(derived, Buffer.from(key, "base64url"));
}
