import type { IncomingMessage } from "node:http";
import { InputError } from "@raceway/config";
import type { BrokerAccess } from "@raceway/telemetry";
import { Subject } from "rxjs";
import type { Site } from "../site.ts";
import type { Actor } from "../web/api.ts";
import { foreignReason, isLoopback } from "./loopback.ts";

export type Admission = { actor: Actor } | { status: 401 | 403; reason: string };

export class Access {
  /** Someone who was admitted may no longer be. Open connections must be admitted again. */
  readonly changed$ = new Subject<void>();
  /** Undefined while the embedded broker is open to all. */
  readonly broker: BrokerAccess | undefined = undefined;
  readonly scheme: "http" | "https" = "http";

  constructor({ host }: Pick<Site, "plant$" | "dataFolder" | "host" | "log">, _nowUs: () => number) {
    if (!isLoopback(host))
      throw new InputError(`--host ${host}: Raceway has no accounts, so it listens on loopback only.`);
  }

  /** `token` is what a socket.io client gave as `auth.token`. */
  admit(request: IncomingMessage, _token?: string): Admission {
    const reason = foreignReason(request.headers);
    return reason ? { status: 403, reason } : { actor: { name: null, role: "admin" } };
  }

  close(): void {}
}
