import mqtt from "mqtt";
import { excerpt } from "../excerpt.ts";

export interface LinkEnd {
  /** `dropped`: the broker ended a connection that it had accepted. `version`: it may not speak this protocol. */
  kind: "dropped" | "version" | "other";
  reason: string;
}

const NETWORK: Record<string, string> = {
  ECONNREFUSED: "nothing is listening there",
  ENOTFOUND: "the host name is not known",
  EAI_AGAIN: "the host name could not be looked up",
  EHOSTUNREACH: "the host cannot be reached",
  ENETUNREACH: "the network cannot be reached",
  ETIMEDOUT: "the broker does not answer",
};
/** CONNACK codes of 3.1.1 and of 5. The last two are "malformed packet" and "protocol error". */
const WRONG_VERSION = [1, 0x84, 0x81, 0x82];
const WRONG_CREDENTIALS = [4, 5, 0x86, 0x87];

export function reasonNamed(code: number): string {
  if (code === 0x80) return "no reason given";
  return (mqtt.ReasonCodes as Record<number, string>)[code]?.toLowerCase() || `code ${code}`;
}

/** Says in plain words why a connection ended. `cause` is text when the broker hung up without an error. */
export function explainFailure(cause: Error | string, accepted: boolean): LinkEnd {
  const code = typeof cause === "string" ? undefined : (cause as { code?: string | number }).code;
  if (typeof cause === "string" || code === "ECONNRESET" || code === "EPIPE") {
    const reason = typeof cause === "string" ? cause : "the broker closed the connection";
    // Some 3.1.1 brokers hang up on MQTT 5 instead of refusing it.
    if (accepted) return { kind: "dropped", reason };
    return { kind: "version", reason: `${reason} without accepting it. Check the port, and whether it needs TLS` };
  }
  const message = excerpt(cause.message, 200);
  if (typeof code === "number") {
    if (WRONG_VERSION.includes(code) && !accepted) return { kind: "version", reason: message };
    const advice = WRONG_CREDENTIALS.includes(code) ? ". Check username and password" : "";
    return { kind: "other", reason: message + advice };
  }
  if (/timeout/i.test(message)) return { kind: "other", reason: "the broker does not answer" };
  if (/certificate/i.test(message)) return { kind: "other", reason: `${message}. Check the files under tls` };
  return { kind: "other", reason: NETWORK[code ?? ""] ?? (message || String(code)) };
}
