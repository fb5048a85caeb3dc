import { createHash, randomBytes, scrypt, timingSafeEqual } from "node:crypto";

export const MIN_PASSWORD_LENGTH = 8;

/** scrypt's cost is 2 to this power. It is stored with each hash, so that it can be raised. */
const COST = 17;

function derive(password: string, salt: string, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(password.normalize(), salt, 32, { N: 2 ** cost, r: 8, p: 1, maxmem: 2 ** (cost + 11) }, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export async function hashPassword(password: string): Promise<string> {
  const salt = randomBytes(16).toString("hex");
  return ["scrypt", COST, salt, (await derive(password, salt, COST)).toString("hex")].join(":");
}

/** Takes as long without a stored hash, so that the time tells nobody which accounts exist. */
export async function passwordMatches(
  password: string,
  stored = `scrypt:${COST}::${"0".repeat(64)}`,
): Promise<boolean> {
  const [, cost, salt, hash] = stored.split(":");
  return timingSafeEqual(await derive(password, salt, Number(cost)), Buffer.from(hash, "hex"));
}

/** A session or an API token. It is random and long, so a fast hash protects it. */
export function newSecret(): string {
  return `fl_${randomBytes(32).toString("base64url")}`;
}

export function hashSecret(secret: string): string {
  return createHash("sha256").update(secret).digest("hex");
}
