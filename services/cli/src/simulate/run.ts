import { type AxisSpec, InputError, loadConfig, type PlantSpec } from "@raceway/config";
import { addressOf, type Block, Publisher, systemClock } from "@raceway/simulators";
import { type Destination, destinations } from "./brokers.ts";
import { LARGEST_BLOCK, replayBlocks, surveyRecording } from "./replay.ts";
import { sensorBlocks } from "./sensors.ts";
import { standInFor } from "./stand-in.ts";
import { wearTable } from "./wear-table.ts";

export interface SimulateOptions {
  broker?: string;
  axis?: string;
  seed?: number;
  /** In seconds. */
  duration?: number;
  fast?: boolean;
  replay?: string[];
}

/** What there is to send, and what to say once it has been sent. */
interface Job {
  blocks(axis: AxisSpec, nowMs: number): Iterable<Block> | AsyncIterable<Block>;
  result(): string;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

export async function runSimulate(config: string, options: SimulateOptions): Promise<void> {
  const { replay, fast = false } = options;
  if (fast && !replay && options.duration === undefined) {
    throw new InputError("--fast sends a stretch of time that ends now, so it needs a length. Add --duration 10min.");
  }
  const plant = loadConfig(config);
  const axes = chooseAxes(config, plant, options.axis);
  const job = replay ? await replayJob(replay, axes, fast) : simulationJob(plant, axes, options);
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

function simulationJob(plant: PlantSpec, axes: AxisSpec[], { seed = 1, duration, fast }: SimulateOptions): Job {
  // Seeded by its place in the file, an axis does the same with and without --axis.
  const standIns = new Map(axes.map((spec) => [spec, standInFor(spec, seed + plant.axes.indexOf(spec))]));
  for (const [{ id }, { assumed }] of standIns) {
    if (assumed.length > 0) note(`${id}: not configured, so the simulator takes ${assumed.join(" and ")}.`);
  }
  return {
    blocks(spec: AxisSpec, nowMs: number): Iterable<Block> {
      const axis = standIns.get(spec)?.axis;
      if (!axis) return [];
      if (duration === undefined) return sensorBlocks(spec, axis, { startMs: nowMs });
      const { samplePeriod } = axis.options;
      const periods = Math.round(duration / samplePeriod);
      const pace = fast
        ? { startMs: nowMs - periods * samplePeriod * 1000, blockSize: LARGEST_BLOCK }
        : { startMs: nowMs };
      return sensorBlocks(spec, axis, { ...pace, samples: periods + 1 });
    },
    result: () => wearTable([...standIns].map(([{ id }, { axis }]) => ({ id, truth: axis.truth }))),
  };
}

async function replayJob(paths: string[], axes: AxisSpec[], fast: boolean): Promise<Job> {
  const [axis] = axes;
  if (!axis || axes.length > 1)
    throw new InputError(`A recording is of one axis. Add --axis with one of: ${idsOf(axes)}.`);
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
    await Promise.all(axes.map((axis) => publisher.play(axis.topic, job.blocks(axis, nowMs)).catch(onFault)));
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
