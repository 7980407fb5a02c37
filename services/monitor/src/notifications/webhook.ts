import { createHmac } from "node:crypto";
import http, { type IncomingMessage, STATUS_CODES } from "node:http";
import https from "node:https";
import type { WebhookSpec } from "@raceway/config";
import type { Fault } from "./faults.ts";
import type { Message } from "./message.ts";
import { webhookBody } from "./webhook-formats.ts";

const REPLY_BYTES = 1024;
/** The whole of a reply from Slack. */
const SLACK_REPLIES = new Map([
  ["channel_is_archived", "The Slack channel is archived."],
  ["channel_not_found", "The Slack channel no longer exists."],
  ["action_prohibited", "A Slack admin has restricted posting there."],
  ["no_service", "The Slack webhook is disabled or removed."],
  ["invalid_token", "The Slack webhook's token is no longer valid."],
]);

/** As Standard Webhooks has it, so that its libraries can verify a request. */
function signature(secret: string, content: string): string {
  const key = secret.startsWith("whsec_") ? Buffer.from(secret.slice("whsec_".length), "base64") : secret;
  return `v1,${createHmac("sha256", key).update(content).digest("base64")}`;
}

/** Resolves with nothing if it was delivered, and rejects on a fault of the network. It follows no redirect. */
export async function postWebhook(
  spec: WebhookSpec,
  message: Message,
  signal: AbortSignal,
): Promise<Fault | undefined> {
  const body = webhookBody(spec.format, message);
  const timestamp = Math.floor(message.sentMs / 1000);
  const { signingSecret, ca } = spec;
  const headers = {
    "user-agent": "Raceway",
    ...spec.headers,
    "content-type": "application/json; charset=utf-8",
    "content-length": Buffer.byteLength(body),
    "webhook-id": message.id,
    "webhook-timestamp": timestamp,
    ...(signingSecret && { "webhook-signature": signature(signingSecret, `${message.id}.${timestamp}.${body}`) }),
  };
  const url = new URL(spec.url);
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    const options = { method: "POST", headers, ca, signal, agent: false };
    (url.protocol === "https:" ? https : http).request(url, options, resolve).on("error", reject).end(body);
  });
  try {
    const status = response.statusCode ?? 0;
    if (status >= 200 && status < 300) return undefined;
    const known = spec.format === "slack" ? SLACK_REPLIES.get((await startOf(response)).trim()) : undefined;
    const [kind, advice] = meaningOf(status);
    return {
      kind: known ? "setup" : kind,
      reason: `The server answered ${`${status} ${STATUS_CODES[status] ?? ""}`.trim()}. ${known ?? advice}`,
      retryAfterMs: retryAfterMs(response, message.sentMs),
    };
  } finally {
    response.destroy();
  }
}

async function startOf(response: IncomingMessage): Promise<string> {
  let text = "";
  for await (const chunk of response) {
    text += chunk;
    if (text.length > REPLY_BYTES) break;
  }
  return text;
}

function meaningOf(status: number): [Fault["kind"], string] {
  if (status === 429) return ["passing", "It wants fewer messages."];
  if (status >= 500 || status === 408 || status === 425) return ["passing", "The fault is on its side."];
  if (status < 400) return ["setup", "Redirects are not followed: give the final address as url."];
  if (status === 401 || status === 403 || status === 407) return ["setup", "Check the url, headers and signingSecret."];
  if (status === 404 || status === 405 || status === 410) return ["setup", "The webhook is gone, or the url is wrong."];
  if (status === 413) return ["too-large", "The message is too large for it."];
  return ["refused", "Check that format suits the receiver, and that it is turned on."];
}

/** A date is taken against the server's own clock, where it tells that. */
function retryAfterMs({ headers }: IncomingMessage, nowMs: number): number | undefined {
  const value = headers["retry-after"] ?? "";
  const ms = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - (Date.parse(headers.date ?? "") || nowMs);
  return ms > 0 ? ms : undefined;
}
