import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import pino, { type Logger } from "pino";

/** Every bundle lies directly in dist/, beside the dashboard. */
export const DASHBOARD_FOLDER = fileURLToPath(new URL("dashboard", import.meta.url));
/** With a commit on each side of it and the exit, a stop takes under 5 s whatever a server or a browser does. */
export const GOODBYES_MS = 3000;
/** For the caller's own tidying up. A connection that is still open must not keep the process beyond it. */
const EXIT_MS = 500;

/** Sets up a process that runs until a signal asks it to stop. */
export function beginService(): { log: Logger; signalled: Promise<unknown> } {
  // Left to itself, V8 lets garbage grow to three times what is in use, which for a large fleet is 300 MB.
  setFlagsFromString("--heap-growing-percent=50");
  // A backlog makes V8 take messages for long-lived, and from then on allocate them where only a full collection frees them.
  setFlagsFromString("--no-allocation-site-pretenuring");
  const signalled = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
  return { log: logger(), signalled };
}

export function exitSoon(): void {
  setTimeout(() => process.exit(), EXIT_MS).unref();
}

/** Plain lines for a person at a terminal, and JSON lines for a log collector. */
function logger(): Logger {
  const options = {
    base: null,
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level: string) => ({ level }) },
  };
  // A log that cannot be written must not stop the count.
  process.stderr.on("error", () => undefined);
  if (!process.stderr.isTTY) return pino(options, process.stderr);
  return pino(options, {
    write(line) {
      const { time, level, axis, msg, err } = JSON.parse(line);
      process.stderr.write(
        `${time} ${level.padEnd(5)} ${axis ? `${axis}: ` : ""}${msg}${err ? ` ${err.message}` : ""}\n`,
      );
    },
  });
}
