import { reasonOf } from "@raceway/config";

/** A failure whose message is already in plain words. */
export class Explained extends Error {}

const CAUSES: [RegExp, string][] = [
  [/ECONNREFUSED/, "nothing listens there. Check that the PLC is on and that its OPC UA server is enabled"],
  [/ENOTFOUND|EAI_AGAIN/, "its host name is not known. Check the url"],
  [/EHOSTUNREACH|ENETUNREACH|ETIMEDOUT/, "it cannot be reached. Check the network and the url"],
  [/BadTooManySessions/, "it has no session to spare. Close another client, or raise the server's limit"],
  [/BadTooManySubscriptions/, "it has no subscription to spare. Close another client, or raise the server's limit"],
  [/BadUserAccessDenied|BadIdentityToken|BadUserSignature/, "it refused the user. Check the login and its rights"],
  [/BadCertificateTimeInvalid/, "it takes a certificate for expired or not yet valid. Check the PLC's clock"],
  [/BadSessionIdInvalid|BadSessionClosed|BadNoSubscription/, "it has dropped the session"],
  [/waiting for data on socket/, "it hung up without a greeting. Check that this is the port of an OPC UA server"],
  [/ECONNRESET|EPIPE|premature|third party|Connection Break|BadConnectionClosed|Channel/i, "the connection was closed"],
];

export function messageOf(error: unknown): string {
  return reasonOf(error)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/** Without a full stop, to follow the server's address. */
export function explainFailure(error: unknown): string {
  if (error instanceof Explained) return error.message;
  const message = messageOf(error);
  const status = /\bBad[A-Z]\w+/.exec(message)?.[0];
  const cause = CAUSES.find(([pattern]) => pattern.test(message))?.[1];
  if (cause) return status ? `${cause} (${status})` : cause;
  return status ? `it answered ${status}` : message.slice(0, 200).replace(/\.$/, "");
}

/** Servers seldom say why they refuse a certificate, and some only hang up. */
export function mayBeDistrust(error: unknown): boolean {
  return /BadSecurityChecksFailed|BadCertificate(?!TimeInvalid)|rejected by server|third party/.test(messageOf(error));
}
