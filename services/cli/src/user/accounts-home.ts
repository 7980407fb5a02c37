import { existsSync } from "node:fs";
import { Accounts, deleteAccountsFile, requiresLogin } from "@raceway/store";

/** Where `raceway user` finds the accounts: in a data folder, or in a cluster. */
export interface AccountsHome {
  /** The folder's path, or "the cluster NAME". */
  place: string;
  kind: "monitor" | "cluster";
  /** Nothing has run there yet, so it may be the wrong place. */
  isNew: boolean;
  requiresLogin(): Promise<boolean>;
  /** `work` may run more than once. */
  edit<Result>(work: (accounts: Accounts) => Result, create: boolean): Promise<Result>;
  canReset(): Promise<boolean>;
  reset(): Promise<void>;
  close(): Promise<void>;
}

export function folderHome(folder: string): AccountsHome {
  return {
    place: folder,
    kind: "monitor",
    isNew: !existsSync(folder),
    requiresLogin: async () => requiresLogin(folder),
    async edit(work, create) {
      const accounts = new Accounts(folder, { create });
      try {
        return work(accounts);
      } finally {
        accounts.close();
      }
    },
    canReset: async () => requiresLogin(folder),
    reset: async () => deleteAccountsFile(folder),
    close: async () => {},
  };
}
