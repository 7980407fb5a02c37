import { isIPv4 } from "node:net";
import { hostname } from "node:os";

export function isLoopback(host: string): boolean {
  const name = host.toLowerCase();
  return name === "localhost" || name === "::1" || name === "[::1]" || (isIPv4(name) && name.startsWith("127."));
}

/** Without the brackets that an IPv6 address has in a URL. */
export function addressOf(host: string): string {
  return host.replace(/^\[|\]$/g, "");
}

/** The listening address as it goes in a URL. "Every address" is none that a browser could open. */
export function urlHostOf(host: string): string {
  const address = addressOf(host);
  if (/^[0.:]*$/.test(address)) return hostname().toLowerCase();
  return address.includes(":") ? `[${address}]` : address;
}
