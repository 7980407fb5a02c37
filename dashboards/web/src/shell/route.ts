import { useEffect, useSyncExternalStore } from "react";

export type Route =
  | { page: "fleet" | "planner" | "alarms" | "account" }
  | { page: "sources" | "configure"; id?: string }
  | { page: "axis" | "duty"; id: string };

export const FLEET_LINK = "#/";
export const ALARMS_LINK = "#/alarms";
export const SOURCES_LINK = "#/sources";
export const PLANNER_LINK = "#/planner";
export const ACCOUNT_LINK = "#/account";
export const NEW_AXIS_LINK = "#/configure";

export function editLink(id: string): string {
  return `${NEW_AXIS_LINK}/${encodeURIComponent(id)}`;
}

export function axisLink(id: string): string {
  return `#/axes/${encodeURIComponent(id)}`;
}

export function dutyLink(id: string): string {
  return `#/duty/${encodeURIComponent(id)}`;
}

/** The Sources page, narrowed to one axis. */
export function signalsLink(id: string): string {
  return `${SOURCES_LINK}/${encodeURIComponent(id)}`;
}

export function parseRoute(hash: string): Route {
  const [, page, escaped] = /^#\/([^/?]*)(?:\/([^?]+))?/.exec(hash) ?? [];
  const id = escaped === undefined ? undefined : unescaped(escaped);
  if (page === "planner" || page === "alarms" || page === "account") return { page };
  if (page === "sources" || page === "configure") return { page, id };
  if (page === "duty" && id !== undefined) return { page, id };
  return page === "axes" && id !== undefined ? { page: "axis", id } : { page: "fleet" };
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

function subscribe(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => window.location.hash);
}

let lastFleetLink = FLEET_LINK;

/** The fleet, searched and grouped as it was left. */
export function backToFleetLink(): string {
  return lastFleetLink;
}

/** What follows the question mark in the fleet's address. Changing it adds nothing to the browser's history. */
export function useFleetQuery(): [string, (query: string) => void] {
  const query = /\?(.*)/.exec(useHash())?.[1] ?? "";
  const linkOf = (query: string): string => (query ? `${FLEET_LINK}?${query}` : FLEET_LINK);
  const link = linkOf(query);
  useEffect(() => {
    lastFleetLink = link;
  }, [link]);
  const change = (next: string): void => {
    window.history.replaceState(null, "", linkOf(next));
    window.dispatchEvent(new HashChangeEvent("hashchange"));
  };
  return [query, change];
}
