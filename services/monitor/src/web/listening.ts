import type { AddressInfo } from "node:net";
import { InputError } from "@raceway/config";
import type { FastifyInstance } from "fastify";
import { addressOf } from "../accounts/loopback.ts";
import { type WebOptions, webServer } from "./server.ts";

export interface RunningWeb {
  url: string;
  stop(): Promise<void>;
}

/** Serves everything on the first of `ports` that is free. 0 is any. */
export async function startWeb(options: WebOptions, ports: number[]): Promise<RunningWeb> {
  const { access, surroundings } = options;
  const app = await webServer(options);
  try {
    const port = await listen(app, addressOf(surroundings.host), ports);
    return { url: `${access.scheme}://${access.urlHost}:${port}`, stop: () => app.close() };
  } catch (error) {
    await app.close();
    throw error;
  }
}

async function listen(app: FastifyInstance, host: string, ports: number[]): Promise<number> {
  for (const port of ports) {
    try {
      await app.listen({ host, port });
      return (app.server.address() as AddressInfo).port;
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code !== "EADDRINUSE" && code !== "EACCES") throw error;
    }
  }
  throw new InputError(`Port ${ports.join(", ")} on ${host} is in use or not allowed. Choose another with --port.`);
}
