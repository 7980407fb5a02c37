import * as fs from "node:fs";
import { basename, dirname, join } from "node:path";
import { reasonOf } from "@raceway/config";

const ADVICE = "Change the axis in the file itself, or let this user write it.";

/** Why the file cannot be replaced, if that can be told beforehand. */
export function whyReadOnly(path: string): string | undefined {
  const mayWrite = (target: string): boolean => {
    try {
      fs.accessSync(target, fs.constants.W_OK);
      // Root may write anything, but whoever took the permission away meant it.
      return (fs.statSync(target).mode & 0o222) !== 0;
    } catch {
      return false;
    }
  };
  if (!mayWrite(path)) return `${basename(path)} is read-only. ${ADVICE}`;
  if (mayWrite(dirname(fs.realpathSync(path)))) return undefined;
  return `The folder of ${basename(path)} is read-only, so the file cannot be replaced safely. ${ADVICE}`;
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // Not every user and file system can.
  }
}

function withFile(path: string, flags: string, use: (file: number) => void): void {
  const file = fs.openSync(path, flags, 0o600);
  try {
    use(file);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

/** All or nothing, also across a power cut. A symlink stays one, and the file keeps its mode. */
export function replaceFile(path: string, bytes: Uint8Array): void {
  const target = fs.realpathSync(path);
  const draft = join(dirname(target), `.${basename(target)}.saving`);
  try {
    const { mode, uid, gid } = fs.statSync(target);
    fs.rmSync(draft, { force: true });
    withFile(draft, "wx", (file) => {
      fs.writeFileSync(file, bytes);
      attempt(() => fs.fchownSync(file, -1, gid));
      attempt(() => fs.fchownSync(file, uid, -1));
      fs.fchmodSync(file, mode & 0o7777);
    });
    fs.renameSync(draft, target);
  } catch (error) {
    attempt(() => fs.rmSync(draft, { force: true }));
    const isMount = (error as NodeJS.ErrnoException).code === "EBUSY";
    throw new Error(isMount ? "it is mounted by itself. Mount its folder instead" : reasonOf(error));
  }
  attempt(() => withFile(dirname(target), "r", () => {}));
}
