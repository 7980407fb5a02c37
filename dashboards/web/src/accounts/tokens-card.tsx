import type { ApiToken, NewApiToken, Role } from "@raceway/api";
import { type ReactNode, useState } from "react";
import { send, useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { date } from "../wording/calendar.ts";
import { AccountForm } from "./account-form.tsx";
import { RoleField } from "./role-field.tsx";
import { ROLE_TITLES, rolesUpTo } from "./roles.ts";

interface Props {
  name: string;
  role: Role;
  revision: number;
  onChange(): void;
}

export function TokensCard({ name, role, revision, onChange }: Props): ReactNode {
  const tokens = useResource<ApiToken[]>("tokens", `${role} ${revision}`);
  const [made, setMade] = useState<NewApiToken>();
  const [revoking, setRevoking] = useState<string>();

  async function make(fields: Record<string, string>): Promise<undefined> {
    setMade(await send<NewApiToken>("POST", "tokens", fields));
    onChange();
  }

  async function revoke(id: string): Promise<undefined> {
    await send("DELETE", `tokens/${id}`);
    if (made?.id === id) setMade(undefined);
    onChange();
  }

  return (
    <Card title="API tokens">
      <p className="quiet">
        For scripts, calendars and PLCs. A calendar takes only a viewer’s token; publishing to the broker needs a
        maintainer’s.
      </p>
      <LoadState resource={tokens} />
      {!!tokens.data?.length && (
        <ul className="account-list">
          {tokens.data.map((token) => (
            <li key={token.id}>
              <div className="account-row">
                <div>
                  <strong>{token.name}</strong> <span className="tag">{ROLE_TITLES[token.role]}</span>
                  <p className="quiet">
                    Made {date(token.createdAt)}
                    {token.account !== name && ` by ${token.account}`},{" "}
                    {token.lastUsedAt ? `last used ${date(token.lastUsedAt)}` : "never used"}
                  </p>
                </div>
                <button
                  type="button"
                  aria-label={`Revoke ${token.name}`}
                  aria-expanded={revoking === token.id}
                  onClick={() => setRevoking(revoking === token.id ? undefined : token.id)}
                >
                  Revoke…
                </button>
              </div>
              {revoking === token.id && (
                <AccountForm action="Revoke for good" primary onSubmit={() => revoke(token.id)}>
                  <p>Whatever uses this token stops working at once.</p>
                </AccountForm>
              )}
            </li>
          ))}
        </ul>
      )}
      <AccountForm action="Make token" onSubmit={make}>
        <label>
          What will use it
          <input name="name" maxLength={64} autoComplete="off" required />
        </label>
        <RoleField roles={rolesUpTo(role)} />
      </AccountForm>
      {made && (
        <div className="stack" role="status">
          <p>
            <strong>Copy the token for “{made.name}” now.</strong> It is not shown again.
          </p>
          <code className="account-code">{made.token}</code>
        </div>
      )}
    </Card>
  );
}
