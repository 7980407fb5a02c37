import type { Role } from "@raceway/api";
import { roleCovers, TOKEN_PREFIX } from "@raceway/store";
import type { BrokerAccess } from "@raceway/telemetry";
import type { Directory } from "./directory.ts";
import { plainAddress } from "./origin.ts";
import type { PasswordCheck } from "./password-check.ts";

type Login = NonNullable<BrokerAccess["login"]>;

/** A sample adds wear, and a `lubricated` signal records service, so publishing takes a maintainer. */
export function brokerLogin(directory: Directory, passwords: PasswordCheck): Login {
  function grant(account: string, roleNow: () => Role | undefined): Awaited<ReturnType<Login["admit"]>> {
    let role = roleNow();
    return {
      account,
      rights() {
        // A PLC that is connected stays so while the file is mended, or its samples would be lost.
        if (!directory.fault) role = role && roleNow();
        return role && (roleCovers(role, "maintainer") ? "publish" : "subscribe");
      },
    };
  }

  return {
    changed$: directory.changed$,
    async admit(username, password, address) {
      if (!password) return undefined;
      directory.refresh();
      const pass = directory.pass("token", password);
      if (pass) return grant(pass.account.name, () => directory.pass("token", password)?.role);
      // A revoked token is no guess at a password, and a PLC that keeps sending it must not lock the account.
      if (!username || (isTokenShaped(password) && !directory.fault)) return undefined;
      const account = await passwords.verify(username, password, plainAddress(address));
      if (!account) return undefined;
      return grant(account.name, () => {
        const now = directory.account(username);
        return now?.passwordHash === account.passwordHash ? now.role : undefined;
      });
    },
  };
}

function isTokenShaped(text: string): boolean {
  return text.startsWith(TOKEN_PREFIX) && text.length === TOKEN_PREFIX.length + 43;
}
