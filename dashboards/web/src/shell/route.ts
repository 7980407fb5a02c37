import { useSyncExternalStore } from "react";

export type Route =
  { page: "fleet" } | { page: "alarms" } | { page: "sources"; id?: string } | { page: "axis"; id: string };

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

/** The Sources page, narrowed to one axis. */
export function signalsLink(id: string): string {
  return `${SOURCES_LINK}/${encodeURIComponent(id)}`;
}

export function parseRoute(hash: string): Route {
  if (hash === ALARMS_LINK) return { page: "alarms" };
  if (hash === SOURCES_LINK) return { page: "sources" };
  const [, folder, id] = /^#\/(axes|sources)\/(.+)$/.exec(hash) ?? [];
  if (id === undefined) return { page: "fleet" };
  const page = folder === "axes" ? "axis" : "sources";
  try {
    return { page, id: decodeURIComponent(id) };
  } catch {
    return { page, id };
  }
}

function subscribe(listener: () => void): () => void {
  window.addEventListener("hashchange", listener);
  return () => window.removeEventListener("hashchange", listener);
}

export function useHash(): string {
  return useSyncExternalStore(subscribe, () => window.location.hash);
}
