import { type Manifest, restoreBackup, takeBackup } from "@raceway/store";
import { counted, duration } from "@raceway/twin";

export async function backUp(backup: string, folder: string): Promise<void> {
  const interruption = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.once(signal, () => {
      interruption.abort();
      process.stderr.write("Interrupted. No backup was made.\n");
      // Exiting would wait for SQLite's copy to end.
      process.kill(process.pid, signal);
    });
  }
  const manifest = await takeBackup(folder, backup, { nowMs: Date.now(), signal: interruption.signal });
  print(
    `Backed up ${folder} to ${backup}, and checked it: ${contentsOf(manifest)}.`,
    `It holds all that was acknowledged before ${manifest.takenAt}. Keep the configuration file with it.`,
  );
}

export async function restore(backup: string, folder: string, replace: boolean): Promise<void> {
  const { manifest, setAside, hasLostLogin } = await restoreBackup(backup, folder, { replace, nowMs: Date.now() });
  const age = duration(Math.max(0, Date.now() - Date.parse(manifest.takenAt)) / 1000);
  print(
    `Restored ${folder} to ${manifest.takenAt}, ${age} ago: ${contentsOf(manifest)}.`,
    setAside && `What it held is in ${setAside}. Delete that when you no longer need it.`,
    "What a monitor acknowledged after that time is not sent again. It shows as a gap, which raceway import can fill from recordings. What a broker still has queued is counted.",
    "Enter the service jobs since then again. Accounts are as they were then, so repeat any removal of an account or a token.",
    hasLostLogin &&
      "This backup has no accounts, so the monitor now asks for no login. Add them with raceway user add.",
    "Do not run it beside the monitor that the backup came from: the two share their sessions on the brokers.",
  );
}

function contentsOf({ axes, files }: Manifest): string {
  const megabytes = files.reduce((sum, { bytes }) => sum + bytes, 0) / 1e6;
  return `${axes} ${axes === 1 ? "axis" : "axes"}, ${counted(files.length, "file")}, ${megabytes.toFixed(1)} MB`;
}

function print(...lines: (string | false | undefined)[]): void {
  process.stdout.write(`${lines.filter(Boolean).join("\n")}\n`);
}
