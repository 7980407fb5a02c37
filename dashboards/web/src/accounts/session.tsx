import type { Role } from "@raceway/api";
import type { ReactNode } from "react";

/** Whether the person at the page has at least this role. */
export function useMay(_role: Role): boolean {
  return true;
}

/** Their account's name, or null on a monitor without accounts. */
export function useUserName(): string | null {
  return null;
}

/** To be called when the monitor has refused a connection: the session may have ended. */
export function checkSession(): void {}

export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  return children;
}

export function AccountMenu(): ReactNode {
  return null;
}
