import type { SessionState } from "@raceway/api";
import { useSyncExternalStore } from "react";

const TIMEOUT_MS = 5000;
const RETRY_MS = 2000;
/** Asking renews the cookie of a wall screen, and notices a changed role or a sign-in from another tab. */
const RECHECK_MS = 30_000;

/** `unanswered`: the monitor has never said. That is not the same as being signed out. */
type Session = SessionState | "asking" | "unanswered";

let session: Session = "asking";
let latestQuestion = 0;
let isAsking = false;
let askAgain = false;
let timer: number | undefined;
const listeners = new Set<() => void>();

function show(next: Session): void {
  if (JSON.stringify(next) === JSON.stringify(session)) return;
  session = next;
  for (const listener of listeners) listener();
}

/** Takes the answer to signing in or out, which is newer than that to any question under way. */
export function setSession(state: SessionState): void {
  latestQuestion++;
  show(state);
}

async function ask(): Promise<SessionState | undefined> {
  try {
    const response = await fetch("api/v1/session", { signal: AbortSignal.timeout(TIMEOUT_MS) });
    const body = await response.json();
    if (response.status === 403) return { loginRequired: true, name: null, role: null, fault: body.detail ?? null };
    return response.ok ? body : undefined;
  } catch {
    return undefined;
  }
}

/** To be called when the monitor has refused a connection: the session may have ended. */
export function checkSession(): void {
  askAgain = isAsking;
  if (isAsking) return;
  isAsking = true;
  window.clearTimeout(timer);
  const question = ++latestQuestion;
  void ask().then((state) => {
    isAsking = false;
    if (question === latestQuestion) show(state ?? (session === "asking" ? "unanswered" : session));
    timer = window.setTimeout(checkSession, askAgain ? 0 : state && !state.fault ? RECHECK_MS : RETRY_MS);
  });
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useSession(): Session {
  return useSyncExternalStore(subscribe, () => session);
}
