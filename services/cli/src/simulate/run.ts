import { type AxisSpec, InputError, loadConfig, type PlantSpec } from "@raceway/config";
import { addressOf, type Block, Publisher, systemClock } from "@raceway/simulators";
import { type Destination, destinations } from "./brokers.ts";
import { writeTrace } from "./csv.ts";
import { LARGEST_BLOCK, replayBlocks, surveyRecording } from "./replay.ts";
import { sensorBlocks } from "./sensors.ts";
import { type StandIn, standInFor } from "./stand-in.ts";
import { type TrialOptions, trialsFor } from "./trials.ts";
import { wearTable } from "./wear-table.ts";

export interface SimulateOptions extends TrialOptions {
  broker?: string;
  axis?: string;
  seed?: number;
  /** In seconds. */
  duration?: number;
  fast?: boolean;
  replay?: string[];
  csv?: string;
}

/** What there is to send, and what to say once it has been sent. */
interface Job {
  blocks(axis: AxisSpec, nowMs: number): Iterable<Block> | AsyncIterable<Block>;
  result(): string;
}

const TRACE_SECONDS = 120;
const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

export async function runSimulate(config: string, options: SimulateOptions): Promise<void> {
  const { replay, fast = false } = options;
  if (fast && !replay && options.duration === undefined) {
    throw new InputError("--fast sends a stretch of time that ends now, so it needs a length. Add --duration 10min.");
  }
  const { faultAt = 0, duration = options.csv === undefined ? Infinity : TRACE_SECONDS } = options;
  if (faultAt >= duration) {
    throw new InputError(`--fault-at is ${faultAt} s, but the run ends at ${duration} s. Give a longer --duration.`);
  }
  const plant = loadConfig(config);
  const axes = chooseAxes(config, plant, options.axis);
  if (options.csv !== undefined) return record(options.csv, plant, axes, options);
  const job = replay ? await replayJob(replay, axes, fast) : simulationJob(standInsFor(plant, axes, options), options);
  const targets = await destinations(plant, axes, options.broker);

  const stop = new AbortController();
  const onSignal = (): void => stop.abort();
  for (const name of STOP_SIGNALS) process.once(name, onSignal);
  try {
    await publish(job, targets, fast, stop);
  } catch (error) {
    // Ctrl-C while connecting is no fault.
    if (!(error instanceof Error && error.name === "AbortError")) throw error;
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, onSignal);
  }
}

function chooseAxes(config: string, { axes }: PlantSpec, id: string | undefined): AxisSpec[] {
  const chosen = axes.filter((axis) => id === undefined || axis.id === id);
  if (chosen.length > 0) return chosen;
  throw new InputError(`${config} has no axis ${JSON.stringify(id)}. Give --axis one of: ${idsOf(axes)}.`);
}

function standInsFor(plant: PlantSpec, axes: AxisSpec[], options: SimulateOptions): StandIn[] {
  const { seed = 1 } = options;
  const trials = trialsFor(axes, options, note);
  return axes.map((spec) => {
    // Seeded by its place in the file, an axis does the same with and without --axis.
    const standIn = standInFor(spec, seed + plant.axes.indexOf(spec), trials.get(spec));
    const { assumed } = standIn;
    if (assumed.length > 0) note(`${spec.id}: not configured, so the simulator takes ${assumed.join(" and ")}.`);
    return standIn;
  });
}

function wearOf(standIns: StandIn[]): string {
  return wearTable(standIns.map(({ spec, axis }) => ({ id: spec.id, parts: axis.parts })));
}

async function record(path: string, plant: PlantSpec, axes: AxisSpec[], options: SimulateOptions): Promise<void> {
  const standIns = standInsFor(plant, [onlyAxis(axes)], options);
  for (const { spec, axis } of standIns) {
    const samples = Math.round((options.duration ?? TRACE_SECONDS) / axis.options.samplePeriod) + 1;
    await writeTrace(path, spec, axis, samples);
    note(`Wrote ${samples} samples of ${spec.id} to ${path}.`);
  }
  process.stdout.write(`${wearOf(standIns)}\n`);
}

function simulationJob(standIns: StandIn[], { duration, fast }: SimulateOptions): Job {
  return {
    blocks({ id }: AxisSpec, nowMs: number): Iterable<Block> {
      const standIn = standIns.find(({ spec }) => spec.id === id);
      if (!standIn) return [];
      const { spec, axis } = standIn;
      if (duration === undefined) return sensorBlocks(spec, axis, { startMs: nowMs });
      const { samplePeriod } = axis.options;
      const periods = Math.round(duration / samplePeriod);
      const pace = fast
        ? { startMs: nowMs - periods * samplePeriod * 1000, blockSize: LARGEST_BLOCK }
        : { startMs: nowMs };
      return sensorBlocks(spec, axis, { ...pace, samples: periods + 1 });
    },
    result: () => wearOf(standIns),
  };
}

function onlyAxis(axes: AxisSpec[]): AxisSpec {
  const [axis] = axes;
  if (axis && axes.length === 1) return axis;
  throw new InputError(`A recording is of one axis. Add --axis with one of: ${idsOf(axes)}.`);
}

async function replayJob(paths: string[], axes: AxisSpec[], fast: boolean): Promise<Job> {
  const axis = onlyAxis(axes);
  const recording = await surveyRecording(paths, axis);
  recording.notes.forEach(note);
  const seconds = (recording.latestUs - recording.earliestUs) / 1e6;
  note(
    `The recording lasts ${seconds.toFixed(1)} s. ${recording.dated ? "It keeps its dates." : "Its times are moved to now."}`,
  );
  let sent = 0;
  const onSent = (samples: number): void => {
    sent += samples;
  };
  return {
    blocks: (_axis, nowMs) => replayBlocks(recording, axis, { nowMs, fast, onSent }),
    result: () => `Sent ${sent} of ${recording.samples} samples to ${axis.topic}.`,
  };
}

async function publish(job: Job, targets: Destination[], fast: boolean, stop: AbortController): Promise<void> {
  const onLink = (up: boolean, address: string): void =>
    note(up ? `${address} is back.` : `Lost ${address}. Waiting for it; nothing is skipped.`);
  const links: (Destination & { publisher: Publisher })[] = [];
  try {
    // Every broker is reached before anything is sent to one.
    for (const target of targets) {
      const publisher = await Publisher.connect(target.broker, {
        clock: systemClock,
        fast,
        signal: stop.signal,
        onLink,
      });
      links.push({ ...target, publisher });
    }
  } catch (error) {
    await Promise.all(links.map(({ publisher }) => publisher.close()));
    throw error;
  }

  const nowMs = systemClock.now();
  const faults: unknown[] = [];
  const onFault = (error: unknown): void => {
    faults.push(error);
    stop.abort();
  };
  const runs = links.map(async ({ broker, axes, publisher }) => {
    note(`Publishing ${idsOf(axes)} to ${addressOf(broker)}. A monitor counts this as real wear. Ctrl-C stops.`);
    await Promise.all(axes.map((axis) => publisher.play(axis.topic as string, job.blocks(axis, nowMs)).catch(onFault)));
    const { unacknowledged } = await publisher.close();
    if (unacknowledged > 0)
      note(`${addressOf(broker)} may have missed the last messages: ${unacknowledged} unacknowledged.`);
  });
  await Promise.all(runs.map((run) => run.catch(onFault)));
  if (faults.length > 0) throw faults[0];
  process.stdout.write(`${job.result()}\n`);
}

function idsOf(axes: AxisSpec[]): string {
  return axes.map(({ id }) => id).join(", ");
}

function note(text: string): void {
  process.stderr.write(`${text}\n`);
}
