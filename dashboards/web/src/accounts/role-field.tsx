import type { Role } from "@raceway/api";
import type { ReactNode } from "react";
import { ROLE_TITLES } from "./roles.ts";

export function RoleField({ roles, chosen }: { roles: Role[]; chosen?: Role }): ReactNode {
  return (
    <label>
      Role
      <select name="role" defaultValue={chosen}>
        {roles.map((role) => (
          <option key={role} value={role}>
            {ROLE_TITLES[role]}
          </option>
        ))}
      </select>
    </label>
  );
}
