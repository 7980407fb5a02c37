import { parseConfig } from "@raceway/config";
import pino from "pino";
import { BehaviorSubject } from "rxjs";
import { onTestFinished } from "vitest";
import { openPlant, X, Y } from "../alarms/plant.fixture.ts";
import { InfluxWriter } from "./influx-writer.ts";

/** A whole five minutes, an hour or so ago: the server drops what is older than a retention, by its own clock. */
export const START_MS = Math.floor(Date.now() / 300_000) * 300_000 - 3_600_000;

/** A fleet with a writer, under a clock that the test moves. `settings` are those of the `influx` block. */
export function openWriter(
  settings: string | undefined,
  { axes = [X, Y], folder = undefined as string | undefined, clock = { nowUs: START_MS * 1000 - 10_000 } } = {},
) {
  const run = openPlant(axes, folder, clock);
  const plantWith = (influx?: string) =>
    parseConfig(`version: 1\naxes: [{ ${axes.join(" }, { ")} }]\n${influx ? `influx: { ${influx} }` : ""}`);
  const plant$ = new BehaviorSubject(plantWith(settings));
  const logged: string[] = [];
  const log = pino({}, { write: (line) => void logged.push(line) });
  const writer = new InfluxWriter({ plant$, dataFolder: run.folder, log, nowUs: run.fleet.nowUs });
  writer.follow(run.fleet);
  let stopped: Promise<void> | undefined;
  const stop = () => {
    stopped ??= writer.stop();
    return stopped;
  };
  onTestFinished(stop);
  const tick = () => {
    run.fleet.tick();
    return writer.tick();
  };
  return {
    ...run,
    writer,
    logged,
    tick,
    status: () => writer.report()!,
    configure: (influx?: string) => plant$.next(plantWith(influx)),
    /** Long enough for open intervals of 10 s to close, and for the next try. */
    async rest(seconds = 15) {
      clock.nowUs += seconds * 1e6;
      await tick();
    },
    async restart(others = settings) {
      await stop();
      run.fleet.commit();
      run.close();
      return openWriter(others, { axes, folder: run.folder, clock });
    },
  };
}
