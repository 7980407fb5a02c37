import { useSyncExternalStore } from "react";

export type Theme = "light" | "dark";

const KEY = "raceway-theme";
const prefersDark = window.matchMedia("(prefers-color-scheme: dark)");
const listeners = new Set<() => void>();

/** A locked-down kiosk may refuse storage. The choice then lasts until the page is loaded again. */
function stored<Result>(use: (storage: Storage) => Result): Result | null {
  try {
    return use(window.localStorage);
  } catch {
    return null;
  }
}

let chosen = stored((storage) => storage.getItem(KEY));

function systemTheme(): Theme {
  return prefersDark.matches ? "dark" : "light";
}

function currentTheme(): Theme {
  return chosen === "light" || chosen === "dark" ? chosen : systemTheme();
}

/** Kept, not asked for at each render: a query that is read just before its change is announced may never announce it. */
let shown = currentTheme();

function apply(): void {
  shown = currentTheme();
  document.documentElement.dataset.theme = shown;
  for (const listener of listeners) listener();
}

export function followTheme(): void {
  prefersDark.addEventListener("change", apply);
  apply();
}

/** Choosing what the system already asks for goes back to following the system. */
export function chooseTheme(theme: Theme): void {
  chosen = theme === systemTheme() ? null : theme;
  stored((storage) => (chosen ? storage.setItem(KEY, chosen) : storage.removeItem(KEY)));
  apply();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, () => shown);
}
