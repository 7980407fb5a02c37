import { type AxisSpec, InputError, loadConfig, type PlantSpec } from "@raceway/config";
import type { Scans } from "@raceway/simulators";
import { writeTrace } from "./csv.ts";
import { checkLinkFaults, type PlannedFault } from "./link-faults.ts";
import { type Job, play } from "./play.ts";
import { LARGEST_BLOCK, replayBlocks, surveyRecording } from "./replay.ts";
import { sensorBlocks, sensorsOf } from "./sensors.ts";
import { type StandIn, standInFor } from "./stand-in.ts";
import { stationsOf } from "./stations.ts";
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
  arrays?: boolean;
  linkFault?: PlannedFault[];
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
  const { RACEWAY_MQTT_USERNAME: username, RACEWAY_MQTT_PASSWORD: password } = process.env;
  // MQTT has no password without a name, and with a token any name will do.
  const login = password ? { username: username || "simulator", password } : undefined;
  const stations = await stationsOf(plant, axes, { ...options, login, signalsOf: job.signals });
  const { linkFault: faults = [] } = options;
  checkLinkFaults(faults, axes, duration);

  const stop = new AbortController();
  const onSignal = (): void => stop.abort();
  for (const name of STOP_SIGNALS) process.once(name, onSignal);
  try {
    await play(job, stations, { fast, faults, stop, note });
    process.stdout.write(`${job.result()}\n`);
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
    isEndless: duration === undefined,
    signals: sensorsOf,
    startMs: (nowMs) => nowMs - (fast ? (duration ?? 0) * 1000 : 0),
    scans({ id }: AxisSpec, nowMs: number): Scans {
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
    isEndless: false,
    signals: () => recording.signals,
    startMs: (nowMs) => (recording.dated ? recording.earliestUs / 1000 : nowMs - (fast ? seconds * 1000 : 0)),
    scans: (_axis, nowMs) => replayBlocks(recording, axis, { nowMs, fast, onSent }),
    result: () => `Sent ${sent} of ${recording.samples} samples to ${axis.topic ?? axis.device ?? axis.source}.`,
  };
}

function idsOf(axes: AxisSpec[]): string {
  return axes.map(({ id }) => id).join(", ");
}

function note(text: string): void {
  process.stderr.write(`${text}\n`);
}
