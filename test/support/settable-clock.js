// Preloaded into the command. On SIGUSR2 its time of day becomes the real one plus the milliseconds in the file that
// this module's `?file=` names. Timers run on as they were, just as when a host's clock is set.
import { readFileSync } from "node:fs";

const file = new URL(import.meta.url).searchParams.get("file");
const realNow = Date.now;
let offsetMs = 0;

Date.now = () => realNow() + offsetMs;
globalThis.Date = new Proxy(Date, {
  construct: (target, args, subclass) => Reflect.construct(target, args.length > 0 ? args : [Date.now()], subclass),
});
process.on("SIGUSR2", () => {
  offsetMs = Number(readFileSync(file, "utf8"));
  process.stderr.write(`The clock is off by ${offsetMs} ms.\n`);
});
