import type { SessionState } from "@raceway/api";
import { type ReactNode, useEffect } from "react";
import { get, send } from "../monitor/requests.ts";
import { Failure } from "../widgets/notices.tsx";
import { AccountForm } from "./account-form.tsx";
import { setSession } from "./session-state.ts";

async function signIn(fields: Record<string, string>): Promise<undefined> {
  await send("POST", "session", fields, "The monitor does not answer. Check that Raceway is running.");
  // Asked again, since only that shows whether the browser has kept the cookie.
  const state = await get<SessionState>("session");
  if (state.role === null) throw new Error("The password is right, but this browser refuses cookies. Allow them here.");
  setSession(state);
}

export function SignInPage({ fault }: { fault: string | null }): ReactNode {
  useEffect(() => {
    document.title = "Sign in – Raceway";
  }, []);

  return (
    <main className="sign-in">
      <span className="sign-in-brand">
        <img src="icon.svg" alt="" width="32" height="32" />
        Raceway
      </span>
      <div className="card">
        <h1>Sign in</h1>
        <p className="quiet">This screen shows no alarms until someone signs in.</p>
        <Failure message={fault} />
        <AccountForm action="Sign in" primary onSubmit={signIn}>
          <label>
            Name
            <input name="name" autoComplete="username" autoCapitalize="none" spellCheck={false} required />
          </label>
          <label>
            Password
            <input name="password" type="password" autoComplete="current-password" required />
          </label>
        </AccountForm>
      </div>
      <p className="quiet">
        Forgotten your password? An admin can set a new one, and so can <code>raceway user password</code> on the
        monitor’s computer.
      </p>
    </main>
  );
}
