import "./accounts.css";
import type { Role } from "@raceway/api";
import { type ReactNode, useEffect } from "react";
import { ACCOUNT_LINK, useHash } from "../shell/route.ts";
import { ROLE_TITLES, rolesUpTo } from "./roles.ts";
import { checkSession, useSession } from "./session-state.ts";
import { SignInPage } from "./sign-in-page.tsx";

export { checkSession };

/** Whether the person at the page has at least this role. */
export function useMay(role: Role): boolean {
  const session = useSession();
  return typeof session === "object" && session.role !== null && rolesUpTo(session.role).includes(role);
}

/** Their account's name, or null on a monitor without accounts. */
export function useUserName(): string | null {
  const session = useSession();
  return typeof session === "object" ? session.name : null;
}

/** The sign-in page takes the place of whatever the address names, so the same page is there afterwards. */
export function SessionGate({ children }: { children: ReactNode }): ReactNode {
  const session = useSession();
  useEffect(() => {
    checkSession();
    window.addEventListener("focus", checkSession);
    return () => window.removeEventListener("focus", checkSession);
  }, []);

  if (session === "asking") return null;
  return session !== "unanswered" && session.role === null ? <SignInPage fault={session.fault} /> : children;
}

export function AccountMenu(): ReactNode {
  const session = useSession();
  const isHere = useHash() === ACCOUNT_LINK;
  const { name, role } = typeof session === "object" ? session : { name: null, role: null };
  const label = name && role ? `Account: ${name}, ${ROLE_TITLES[role].toLowerCase()}` : "Accounts";
  return (
    <a className="account-menu" href={ACCOUNT_LINK} aria-label={label} title={label} aria-current={isHere && "page"}>
      <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
        <circle cx="8" cy="5" r="3" />
        <path d="M2.2 14.2a5.9 5.9 0 0 1 11.6 0" />
      </svg>
      {name && <span>{name}</span>}
    </a>
  );
}
