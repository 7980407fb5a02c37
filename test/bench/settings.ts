import { join } from "node:path";

export interface Settings {
  /** The `raceway` command that is measured. */
  command: string;
  /** The length of each measured stretch. Left out: each part's own. */
  seconds?: number;
  repeats: number;
  /** The whole plant's. */
  axes: number;
  /** Rivals that are left out. */
  without: string[];
  profileFolder?: string;
}

/** Where the profile of this name goes, if profiles are wanted. */
export function profileFile({ profileFolder }: Settings, name: string): string | undefined {
  return profileFolder && join(profileFolder, `${name}.cpuprofile`);
}
