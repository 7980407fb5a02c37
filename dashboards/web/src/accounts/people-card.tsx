import type { Account } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { send, useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { AccountForm, NewPasswordField } from "./account-form.tsx";
import { RoleField } from "./role-field.tsx";
import { ROLE_RIGHTS, ROLE_TITLES, ROLES } from "./roles.ts";
import { checkSession } from "./session-state.ts";

interface Props {
  revision: number;
  onChange(): void;
}

function Person({ account, onChange }: { account: Account; onChange(): void }): ReactNode {
  const { name, role } = account;
  const [task, setTask] = useState<"change" | "remove">();

  async function apply(method: "PATCH" | "DELETE", change?: object): Promise<string> {
    await send(method, `accounts/${encodeURIComponent(name)}`, change);
    // It may have been this admin's own account.
    checkSession();
    onChange();
    return "Saved.";
  }

  const opener = (which: NonNullable<typeof task>, verb: string): ReactNode => (
    <button
      type="button"
      aria-label={`${verb} ${name}`}
      aria-expanded={task === which}
      onClick={() => setTask(task === which ? undefined : which)}
    >
      {verb}…
    </button>
  );

  return (
    <li>
      <div className="account-row">
        <div>
          <strong>{name}</strong> <span className="tag">{ROLE_TITLES[role]}</span>
        </div>
        {opener("change", "Change")}
        {opener("remove", "Remove")}
      </div>
      {task === "change" && (
        <AccountForm
          action="Save"
          primary
          onSubmit={(fields) => apply("PATCH", { role: fields.role, password: fields.password || undefined })}
        >
          <RoleField key={role} roles={ROLES} chosen={role} />
          <NewPasswordField label="New password, if needed" required={false} />
        </AccountForm>
      )}
      {task === "remove" && (
        <AccountForm action="Remove for good" primary onSubmit={() => apply("DELETE")}>
          <p>Its sessions and tokens end at once. What it recorded keeps its name.</p>
        </AccountForm>
      )}
    </li>
  );
}

export function PeopleCard({ revision, onChange }: Props): ReactNode {
  const accounts = useResource<Account[]>("accounts", revision);

  async function add(fields: Record<string, string>): Promise<string> {
    const { name } = await send<Account>("POST", "accounts", fields);
    onChange();
    return `${name} can now sign in.`;
  }

  return (
    <Card title="All accounts">
      <p className="quiet">{ROLES.map((role) => `${ROLE_TITLES[role]}: ${ROLE_RIGHTS[role]}.`).join(" ")}</p>
      <LoadState resource={accounts} />
      <ul className="account-list">
        {accounts.data?.map((account) => (
          <Person key={account.name} account={account} onChange={onChange} />
        ))}
      </ul>
      <AccountForm action="Add account" onSubmit={add}>
        <label>
          Name
          <input name="name" maxLength={64} autoComplete="off" autoCapitalize="none" required />
        </label>
        <RoleField roles={ROLES} />
        <NewPasswordField label="First password" />
      </AccountForm>
    </Card>
  );
}
