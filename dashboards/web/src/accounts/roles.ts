import type { Role } from "@raceway/api";

export const ROLE_TITLES: Record<Role, string> = { viewer: "Viewer", maintainer: "Maintainer", admin: "Admin" };

export const ROLE_RIGHTS: Record<Role, string> = {
  viewer: "sees everything, and changes nothing",
  maintainer: "records service and handles alarms",
  admin: "configures axes, manages accounts, and does all that a maintainer does",
};

export const ROLES = Object.keys(ROLE_TITLES) as Role[];

export function rolesUpTo(role: Role): Role[] {
  return ROLES.slice(0, ROLES.indexOf(role) + 1);
}
