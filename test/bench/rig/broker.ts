import { writeFileSync } from "node:fs";
import { userInfo } from "node:os";
import { delimiter, join } from "node:path";
import { freePort } from "../../support/ports.ts";
import type { Scope } from "./scope.ts";
import { until, within } from "./waiting.ts";

export interface Broker {
  port: number;
  url: string;
  /** Resolves once some client has subscribed to this filter. */
  subscribed(filter: string): Promise<void>;
}

/** A mosquitto on loopback that drops nothing. The publisher bounds its queue. */
export async function startBroker(scope: Scope): Promise<Broker> {
  const port = await freePort();
  const file = join(scope.folder(), "mosquitto.conf");
  const lines = [
    `user ${userInfo().username}`,
    "log_dest stderr",
    ...["error", "warning", "information", "subscribe"].map((type) => `log_type ${type}`),
    "allow_anonymous true",
    "max_queued_messages 0",
    // Raceway asks for as many over MQTT 5. The usual 20 would hold back only its rivals.
    "max_inflight_messages 1000",
    "set_tcp_nodelay true",
    `listener ${port} 127.0.0.1`,
  ];
  writeFileSync(file, `${lines.join("\n")}\n`);
  const PATH = [process.env.PATH, "/usr/sbin", "/usr/local/sbin"].join(delimiter);
  const child = scope.spawn(process.env.MOSQUITTO ?? "mosquitto", ["-c", file], {
    stdio: ["ignore", "ignore", "pipe"],
    env: { ...process.env, PATH },
  });
  let log = "";
  const running = new Promise<void>((resolve, reject) => {
    child.stderr?.on("data", (chunk) => {
      log = (log + chunk).slice(-4000);
      if (/mosquitto version \S+ running/.test(log)) resolve();
    });
    child.on("error", () => reject(new Error("This part needs mosquitto. Install it, or name it in MOSQUITTO.")));
    child.on("close", () => reject(new Error(`mosquitto did not start:\n${log}`)));
  });
  await within("mosquitto", running);
  return {
    port,
    url: `mqtt://127.0.0.1:${port}`,
    subscribed: (filter) => until(`a subscription to ${filter}`, () => log.includes(filter)),
  };
}
