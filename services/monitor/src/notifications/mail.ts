import { once } from "node:events";
import { connect } from "node:net";
import type { EmailSpec } from "@raceway/config";
import type { Fault } from "./faults.ts";
import { type Message, shortened } from "./message.ts";

const MAIL_ENTRIES = 100;
const COLOURS = { alarm: "#c2261d", warning: "#c78400", normal: "#868f9b" };

interface SmtpError {
  code?: string;
  command?: string;
  response?: string;
  responseCode?: number;
  recipient?: string;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
}

function textOf({ title, remarks, entries, url }: Message): string {
  if (entries.length <= 1)
    return [title, ...remarks, ...entries.map(({ lines }) => lines.join("\n")), url].join("\n\n");
  const blocks = entries.map((entry) => [entry.heading, ...entry.lines, entry.url].join("\n"));
  return [title, ...remarks, ...blocks, url].join("\n\n");
}

function htmlOf({ title, remarks, entries, url }: Message): string {
  const link = (href: string, text: string): string => `<a href="${escaped(href)}">${escaped(text)}</a>`;
  const blocks = entries.map((entry) => {
    const heading = entries.length > 1 ? [`<strong>${link(entry.url, entry.heading)}</strong>`] : [];
    const content = [...heading, ...entry.lines.map(escaped)].join("<br>");
    return `<p style="border-left:4px solid ${COLOURS[entry.tone]};padding-left:12px">${content}</p>`;
  });
  return [
    '<!doctype html><html lang="en"><body style="font:15px/1.5 sans-serif">',
    `<h1 style="font-size:18px">${escaped(title)}</h1>`,
    ...remarks.map((remark) => `<p>${escaped(remark)}</p>`),
    ...blocks,
    `<p>${link(url, "Open in Raceway")}</p></body></html>`,
  ].join("\n");
}

function addressIn(mailbox: string): string {
  return /<(.*)>$/.exec(mailbox)?.[1] ?? mailbox;
}

/** Resolves with nothing if all have it, and rejects on a fault of the network. `reached` have it already. */
export async function sendMail(
  spec: EmailSpec,
  whole: Message,
  reached: string[],
  signal: AbortSignal,
): Promise<Fault | undefined> {
  const { host, port, security, username, password, from, to, ca } = spec;
  const recipients = to.map(addressIn).filter((address) => !reached.includes(address));
  if (recipients.length === 0) return undefined;
  const { createTransport } = await import("nodemailer");
  const message = shortened(whole, MAIL_ENTRIES);
  // The socket is ours, since nodemailer cannot be told to give up.
  const connection = connect({ host, port, signal }).on("error", () => undefined);
  try {
    await once(connection, "connect");
    const transport = createTransport({
      connection,
      host,
      port,
      secure: security === "tls",
      requireTLS: security === "starttls",
      ignoreTLS: security === "none",
      tls: { ca },
      auth: username === undefined ? undefined : { user: username, pass: password },
    });
    const { accepted, rejectedErrors = [] } = await transport.sendMail({
      envelope: { from: addressIn(from), to: recipients },
      from,
      to,
      // A mail program would decode =?…?= in a name.
      subject: `Raceway: ${message.title.replaceAll("=?", "= ?")}`,
      messageId: `<${message.id}@${addressIn(from).split("@")[1]}>`,
      date: new Date(message.sentMs),
      headers: { "Auto-Submitted": "auto-generated" },
      text: textOf(message),
      html: htmlOf(message),
    });
    return rejectedErrors.length > 0 ? partialFault(accepted, rejectedErrors) : undefined;
  } catch (error) {
    const fault = smtpFault(error as SmtpError);
    if (fault) return fault;
    throw error;
  } finally {
    // A moment for the goodbye.
    setTimeout(() => connection.destroy(), 1000).unref();
  }
}

/** Such as `550 5.7.1`. */
function statusOf({ response = "", responseCode }: SmtpError): string {
  return /^\d{3}[ -][245]\.\d{1,3}\.\d{1,3}\b/.exec(response)?.[0].replace("-", " ") ?? String(responseCode);
}

function isPassing({ responseCode = 0 }: SmtpError): boolean {
  return responseCode >= 400 && responseCode < 500;
}

function partialFault(accepted: string[], rejections: SmtpError[]): Fault {
  const list = rejections.map((rejection) => `${rejection.recipient} (${statusOf(rejection)})`).join(", ");
  const unknown = rejections.filter((rejection) => !isPassing(rejection)).map(({ recipient = "" }) => recipient);
  return {
    kind: rejections.some(isPassing) ? "deferred" : "unknown-recipient",
    reason: `The mail server did not take it for ${list}. The others have it.`,
    reached: [...accepted, ...unknown],
  };
}

function smtpFault(error: SmtpError): Fault | undefined {
  const { code, command = "", responseCode } = error;
  if (!responseCode) return undefined;
  const fault = (kind: Fault["kind"], what: string, advice: string): Fault => ({
    kind,
    reason: `The mail server ${what} (${statusOf(error)}). ${advice}`,
  });
  if (isPassing(error)) return fault("passing", "cannot take it now", "It asks for a later try.");
  if (command === "STARTTLS") return fault("setup", "does not offer STARTTLS", "Check port and security.");
  if (code === "EAUTH") return fault("setup", "refused the login", "Check username and password.");
  if (responseCode === 530) return fault("setup", "wants a login or encryption", "Check username and security.");
  if (command === "MAIL FROM") return fault("setup", "refused the sender", "Check from.");
  if (command === "RCPT TO") return fault("setup", "refused every recipient", "Check to, and that it may relay.");
  if (command === "DATA") return fault("refused", "refused the message", "Its log has the cause.");
  return fault("setup", "refused the connection", "Check that it takes mail from this computer.");
}
