import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";
import { InputError } from "@raceway/config";

const SHORTEST = 8;
const LONGEST = 256;
const KEY_BYTES = 32;
const MOST_MEMORY = 256 * 2 ** 20;
const STORED = /^\$scrypt\$ln=(\d+),r=(\d+),p=(\d+)\$([\w-]{22})\$([\w-]{43})$/;

interface Cost {
  ln: number;
  r: number;
  p: number;
}

/** 32 MiB, three times over: small enough for a panel PC. Each hash keeps its own cost, so this can rise. */
const COST: Cost = { ln: 15, r: 8, p: 3 };

/** Stands in for an unknown name's hash, so that refusing one takes as long as refusing a wrong password. */
const DECOY = written(COST, randomBytes(16), randomBytes(KEY_BYTES));

function written({ ln, r, p }: Cost, salt: Buffer, key: Buffer): string {
  return `$scrypt$ln=${ln},r=${r},p=${p}$${salt.toString("base64url")}$${key.toString("base64url")}`;
}

/** Phones and PCs compose accented letters differently, hence the normalisation. */
function derive(password: string, salt: Buffer, { ln, r, p }: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const options = { N: 2 ** ln, r, p, maxmem: MOST_MEMORY };
    scrypt(password.normalize("NFKC"), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

export function checkNewPassword(password: string): void {
  const { length } = [...password.normalize("NFKC")];
  if (length < SHORTEST || length > LONGEST) {
    throw new InputError(`A password has ${SHORTEST} to ${LONGEST} characters. A few words make a good one.`);
  }
  if (/\p{Cc}/u.test(password)) {
    throw new InputError("The password has a line break or control character, which nobody could type to sign in.");
  }
}

export async function hashPassword(password: string, cost = COST): Promise<string> {
  checkNewPassword(password);
  const salt = randomBytes(16);
  return written(cost, salt, await derive(password, salt, cost));
}

export async function verifyPassword(password: string, stored = DECOY): Promise<boolean> {
  const [, ln, r, p, salt, key] = STORED.exec(stored) ?? [];
  if (!salt || !key) return false;
  const derived = await derive(password, Buffer.from(salt, "base64url"), { ln: +ln!, r: +r!, p: +p! });
  return timingSafeEqual(derived, Buffer.from(key, "base64url"));
}
