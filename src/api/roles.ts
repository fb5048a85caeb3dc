/** Each role may do all that the ones before it may. */
export const ROLES = ["author", "reviewer", "admin"] as const;
export type Role = (typeof ROLES)[number];

export interface Account {
  name: string;
  role: Role;
}

/** Without accounts, this is who makes every request. */
export const LOCAL_USER: Account = { name: "Local user", role: "admin" };

export function mayActAs({ role }: Account, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

export function mayStop(account: Account, work: { owner: string }): boolean {
  return account.name === work.owner || account.role === "admin";
}
