import type { IncomingHttpHeaders } from "node:http";
import { isIPv4 } from "node:net";

export function isLoopback(host: string): boolean {
  const name = host.toLowerCase();
  return name === "localhost" || name === "::1" || name === "[::1]" || (isIPv4(name) && name.startsWith("127."));
}

/**
 * Why a request is refused, if it is. There are no accounts, so a page from elsewhere must not be able to use the
 * visitor's browser: neither directly (Origin) nor through a name of its own that resolves to us (Host).
 */
export function foreignReason({ host = "", origin }: IncomingHttpHeaders): string | undefined {
  if (!isLoopback(host.replace(/:\d+$/, ""))) {
    return "The Host header does not name this machine's loopback. Open the monitor as localhost or 127.0.0.1.";
  }
  if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`) {
    return "The request comes from a page that this monitor did not serve.";
  }
  return undefined;
}
