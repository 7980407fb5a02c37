import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import { BlockList, isIP, isIPv6 } from "node:net";
import type { WebSpec } from "@raceway/config";
import { isLoopback } from "./loopback.ts";

/** A page from elsewhere must not be able to use the visitor's browser. */
export function foreignOrigin(
  { host = "", origin }: IncomingHttpHeaders,
  scheme: string,
  publicUrl: string | undefined,
): string | undefined {
  if (origin === undefined) return undefined;
  const own = [`${scheme}://${host}`, publicUrl].map((url) => url && URL.canParse(url) && new URL(url).origin);
  if (origin !== "null" && own.includes(origin.toLowerCase())) return undefined;
  return "The request comes from a page that this monitor did not serve. Behind a reverse proxy, set web.publicUrl.";
}

/**
 * Without accounts, only this machine may ask: not a page whose own name resolves to us (Host), and not the network
 * through a reverse proxy.
 */
export function notLocal(request: IncomingMessage, firstAccount: string): string | undefined {
  const { host = "" } = request.headers;
  if (!isLoopback(host.replace(/:\d+$/, ""))) {
    return `The Host header does not name this machine's loopback. Open the monitor as localhost or 127.0.0.1. Any other name needs accounts. ${firstAccount}`;
  }
  if (forwardedFor(request).every(isLoopback)) return undefined;
  return `The request came through a proxy from another machine, and that needs accounts. ${firstAccount}`;
}

/** The first address, going back from us, that is not one of our proxies. Anything further back may be made up. */
export function clientAddress(request: IncomingMessage, { trustedProxies = [] }: WebSpec = {}): string {
  const proxies = new BlockList();
  const familyOf = (address: string): "ipv4" | "ipv6" => (isIPv6(address) ? "ipv6" : "ipv4");
  for (const proxy of trustedProxies) proxies.addAddress(proxy, familyOf(proxy));
  const hops = forwardedFor(request);
  let address = plainAddress(request.socket.remoteAddress ?? "");
  while ((isLoopback(address) || proxies.check(address, familyOf(address))) && isIP(hops.at(-1) ?? "")) {
    address = hops.pop() as string;
  }
  return address;
}

/** Without a port, and IPv4 as IPv4 on a socket that takes both kinds. */
export function plainAddress(address: string): string {
  return address.replace(/^\[(.*)\](:\d+)?$/, "$1").replace(/^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(:\d+)?$/i, "$1");
}

function forwardedFor({ headers }: IncomingMessage): string[] {
  const hops = String(headers["x-forwarded-for"] ?? "").split(",");
  return hops.map((hop) => plainAddress(hop.trim())).filter(Boolean);
}
