import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { rmSync, statfsSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { scratchFolder } from "./monitor.ts";
import { findProgram } from "./programs.ts";

/** In a mount namespace of its own, which nothing else on the machine sees, and which goes with its last process. */
function mounting(folder: string, then: string) {
  return ["--map-root-user", "--mount", "sh", "-c", `mount -t tmpfs -o size=32m tmpfs "$0" && ${then}`, folder];
}

export function canMountDisk() {
  const unshare = findProgram("unshare");
  return !!unshare && !!findProgram("nsenter") && spawnSync(unshare, mounting(tmpdir(), "true")).status === 0;
}

/** A real file system of 32 MB, until the running test ends. `monitorOptions` put a monitor's data on it. */
export async function mountDisk() {
  const folder = scratchFolder();
  const holder = spawn(findProgram("unshare")!, mounting(folder, "echo mounted && exec cat"));
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, "data");
  const seenFromHere = `/proc/${holder.pid}/root${folder}`;
  const filler = join(seenFromHere, "filler");
  const enter = [findProgram("nsenter")!, `--target=${holder.pid}`, "--user", "--mount", "--preserve-credentials"];
  return {
    monitorOptions: { dataFolder: join(folder, "data"), node: [...enter, process.execPath] },
    dataSeenFromHere: join(seenFromHere, "data"),
    fill(_pid?: number, leftBytes = 0) {
      const { bavail, bsize } = statfsSync(seenFromHere);
      try {
        writeFileSync(filler, Buffer.alloc(leftBytes > 0 ? bavail * bsize - leftBytes : 33 * 2 ** 20), { flag: "a" });
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "ENOSPC") throw error;
      }
    },
    free: (_pid?: number) => rmSync(filler),
  };
}

/** Where nothing can be mounted: the process may write to no file. */
export function limitFiles() {
  const limit = (pid: number, bytes: string) =>
    void execFileSync(findProgram("prlimit")!, [`--pid=${pid}`, `--fsize=${bytes}:`]);
  return { monitorOptions: {}, fill: (pid: number) => limit(pid, "0"), free: (pid: number) => limit(pid, "unlimited") };
}
