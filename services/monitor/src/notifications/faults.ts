// Why a message did not arrive. No text of a server's or a library's is passed on: any of it may repeat a secret.

export interface Fault {
  /**
   * passing: likely to mend by itself. setup: lasts until someone changes a setting, here or there.
   * refused, too-large: about this message. deferred, unknown-recipient: some recipients have it, and others not.
   */
  kind: "passing" | "setup" | "refused" | "too-large" | "deferred" | "unknown-recipient";
  reason: string;
  retryAfterMs?: number;
  /** The recipients that need no further try. */
  reached?: string[];
}

const NETWORK_FAULTS: [RegExp, Fault["kind"], string][] = [
  [/ECONNREFUSED/, "passing", "Nothing is listening at that address and port."],
  [/ENOTFOUND|EAI_AGAIN/, "passing", "The server's name was not found. Check its spelling, and the DNS."],
  [/E(HOST|NET)UNREACH|ETIMEDOUT/, "passing", "The server cannot be reached. Check the network and the firewall."],
  [/ALTNAME|altnames/, "setup", "The server's certificate is for another name."],
  [/CERT_HAS_EXPIRED|has expired|not.yet.valid/i, "setup", "The server's certificate is out of date, by this clock."],
  [/self.signed|unable.to.(get|verify)/i, "setup", "The server's certificate is not trusted. Give its CA as tls.ca."],
  [/EPROTO\b|SSL routines|ERR_SSL/, "setup", "No TLS connection could be made. Check that this port speaks TLS."],
  [/HPE_|EPROTOCOL/, "setup", "The answer was in another protocol. Check the port."],
  [/ECONNRESET|EPIPE|ECONNECTION/, "passing", "The server closed the connection before it answered."],
];

export function networkFault(error: unknown): Fault {
  const { code = "", message = "" } = error as NodeJS.ErrnoException;
  const [, kind, reason] = NETWORK_FAULTS.find(([pattern]) => pattern.test(`${code} ${message}`)) ?? [];
  if (kind && reason) return { kind, reason };
  return { kind: "passing", reason: `It could not be sent${/^[A-Z_]+$/.test(code) ? ` (${code})` : ""}.` };
}
