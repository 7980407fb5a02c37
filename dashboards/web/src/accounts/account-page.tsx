import type { SessionState } from "@raceway/api";
import { type ReactNode, useReducer } from "react";
import { send } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { EmptyPage } from "../widgets/notices.tsx";
import { AccountForm, NewPasswordField } from "./account-form.tsx";
import { PeopleCard } from "./people-card.tsx";
import { ROLE_RIGHTS, ROLE_TITLES } from "./roles.ts";
import { setSession, useSession } from "./session-state.ts";
import { TokensCard } from "./tokens-card.tsx";

async function signOut(): Promise<undefined> {
  const unanswered = "The monitor did not answer, so you are still signed in.";
  setSession(await send<SessionState>("DELETE", "session", undefined, unanswered));
}

async function changePassword({ current, password, again }: Record<string, string>): Promise<string> {
  if (password !== again) throw new Error("The two new passwords differ.");
  await send("PUT", "session/password", { current, password });
  return "The password is changed, and your other browsers are signed out.";
}

function NoAccounts(): ReactNode {
  return (
    <div className="account-page">
      <h1>Accounts</h1>
      <Card title="This monitor has no accounts">
        <p>
          It answers on its own computer only, and whoever uses it there may do everything. To open it from a phone or
          another desk, make the first account at that computer:
        </p>
        <code className="account-code">raceway user add NAME plant.yaml</code>
        <p>
          Add <code>--data</code> if <code>raceway serve</code> has it. The first account is an admin, who can add the
          others on this page. Then start the monitor for the network:
        </p>
        <code className="account-code">
          raceway serve plant.yaml <span>--host 0.0.0.0</span>
        </code>
      </Card>
    </div>
  );
}

export function AccountPage(): ReactNode {
  const session = useSession();
  const [revision, onChange] = useReducer((count: number) => count + 1, 0);
  if (typeof session !== "object") {
    return <EmptyPage title="Account">The monitor has not said who is signed in. This page keeps trying.</EmptyPage>;
  }
  const { name, role } = session;
  if (name === null || role === null) return <NoAccounts />;

  return (
    <div className="account-page">
      <div className="account-head">
        <div>
          <h1>{name}</h1>
          <p className="quiet">
            {ROLE_TITLES[role]}: {ROLE_RIGHTS[role]}.
          </p>
        </div>
        <AccountForm action="Sign out" onSubmit={signOut} />
      </div>
      <Card title="Password">
        <AccountForm action="Change password" onSubmit={changePassword}>
          <input hidden readOnly autoComplete="username" value={name} />
          <label>
            Current password
            <input name="current" type="password" autoComplete="current-password" required />
          </label>
          <NewPasswordField label="New password" />
          <NewPasswordField label="Once more" name="again" />
        </AccountForm>
      </Card>
      <TokensCard name={name} role={role} revision={revision} onChange={onChange} />
      {role === "admin" && <PeopleCard revision={revision} onChange={onChange} />}
    </div>
  );
}
