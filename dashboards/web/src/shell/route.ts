import { useSyncExternalStore } from "react";

export type Route = { page: "fleet" } | { page: "alarms" } | { page: "axis"; id: string };

export const FLEET_LINK = "#/";
export const ALARMS_LINK = "#/alarms";

export function axisLink(id: string): string {
  return `#/axes/${encodeURIComponent(id)}`;
}

export function parseRoute(hash: string): Route {
  if (hash === ALARMS_LINK) return { page: "alarms" };
  const id = /^#\/axes\/(.+)$/.exec(hash)?.[1];
  if (id === undefined) return { page: "fleet" };
  try {
    return { page: "axis", id: decodeURIComponent(id) };
  } catch {
    return { page: "axis", id };
  }
}

function subscribe(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => window.location.hash);
}
