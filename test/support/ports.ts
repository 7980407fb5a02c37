import { once } from "node:events";
import { createServer } from "node:net";

/** Below the ports that the system hands out by itself, one of which could be taken before its server listens. */
const FIRST = 20_000;
const PORTS_A_WORKER = 1000;
const WORKERS = 12;

const ownFirst = FIRST + (Number(process.env.VITEST_POOL_ID ?? 0) % WORKERS) * PORTS_A_WORKER;
// Two runs on one machine are unlikely to be at the same place.
let turn = process.pid * 97;

/** A loopback port that nothing listens on just now, and that no other worker of this run is given. */
export async function freePort(): Promise<number> {
  for (let tries = 0; tries < PORTS_A_WORKER; tries++) {
    const port = ownFirst + (turn++ % PORTS_A_WORKER);
    if (await isFree(port)) return port;
  }
  throw new Error(`No port from ${ownFirst} to ${ownFirst + PORTS_A_WORKER - 1} is free.`);
}

async function isFree(port: number): Promise<boolean> {
  const server = createServer().listen(port, "127.0.0.1");
  try {
    await once(server, "listening");
  } catch {
    return false;
  }
  await once(server.close(), "close");
  return true;
}
