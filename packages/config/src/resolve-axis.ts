import { resolveBaseline } from "./baseline.ts";
import { resolveDesign } from "./design/resolve-design.ts";
import { resolveSignalLimits } from "./drive-units.ts";
import type { Key } from "./faults.ts";
import { figure } from "./quantity.ts";
import { resolveParts } from "./resolve-parts.ts";
import { resolveSignals } from "./resolve-signals.ts";
import type { AxisDraft } from "./schema.ts";
import type { SourceType } from "./sources/source.ts";
import type { AxisSpec, DriveSpec, Levels, LoadSpec, Notice, SamplingSpec, Thresholds } from "./spec.ts";

export function topicOf({ id, topic }: AxisDraft): string | undefined {
  return topic ?? (id && `raceway/${id}/telemetry`);
}

type Identity = Pick<
  AxisSpec,
  "id" | "formerId" | "name" | "machine" | "type" | "source" | "topic" | "format" | "where" | "metadataTopic" | "device"
>;

/** What tells an axis from others of its build, and bears on nothing else of it. */
export function identityOf(draft: AxisDraft, sourceType?: SourceType): Identity | undefined {
  const { id, formerId, machine, type, source, format, metadataTopic, device } = draft;
  if (!id) return undefined;
  const topic = sourceType === "mqtt" ? topicOf(draft) : undefined;
  const where = draft.where as AxisSpec["where"];
  return { id, formerId, name: draft.name ?? id, machine, type, source, topic, format, where, metadataTopic, device };
}

/** Runs every check that the draft allows, and gives undefined after a fault that leaves no axis. */
export function resolveAxis(draft: AxisDraft, key: Key, sourceType?: SourceType): AxisSpec | undefined {
  const warnings: Notice[] = [];
  const { parts, build } = resolveParts(draft, key, warnings);
  const drive = resolveDrive(draft, key.at("drive"));
  const signals = resolveSignals(draft, key, build);
  const load = resolveLoad(draft);
  const design = parts && resolveDesign(draft.design, key.at("design"), { ...parts, drive, load });
  const sampling = resolveSampling(draft, key);
  const thresholds = resolveThresholds(draft, key.at("thresholds"));
  const { reliability = 0.9 } = draft;
  const identity = identityOf(draft, sourceType);
  if (!identity || !parts) return undefined;

  const axis = { ...identity, reliability, ...parts, design, drive, load, signals, sampling, thresholds, warnings };
  resolveSignalLimits(axis, draft, key.at("signals"));
  return axis;
}

function resolveDrive({ drive = {} }: AxisDraft, key: Key): DriveSpec {
  const { ratio = 1, frictionTorque = 0, viscousFriction = 0, efficiency = 0.9, backEfficiency = 0.8 } = drive;
  const { inertia, torqueConstant, ratedTorque } = drive;
  if (ratedTorque && frictionTorque >= ratedTorque) {
    key.at("frictionTorque").refuse("is not below ratedTorque. Check the numbers and their units.");
  }
  const baseline = resolveBaseline(drive.baseline, key.at("baseline"));
  if (baseline && (!key.at("frictionTorque").given || drive.frictionTorque === 0)) {
    key.at("baseline").fault("needs a frictionTorque above 0. Paste the whole drive block of `raceway calibrate`.");
  }
  return {
    ratio,
    inertia,
    frictionTorque,
    viscousFriction,
    efficiency,
    backEfficiency,
    torqueConstant,
    ratedTorque,
    baseline,
  };
}

function resolveLoad({ load = {} }: AxisDraft): LoadSpec {
  const { mass, orientation: incline = 0, friction = 0, resistance = 0, overhang, eccentricity, inertia } = load;
  return { mass, incline, friction, resistance, overhang, eccentricity, inertia };
}

function resolveSampling(draft: AxisDraft, key: Key): SamplingSpec {
  const { samplePeriod: period, maxGap, positionDeadband = 1e-5, plausibleSpeed = 5 } = draft;
  if (period && maxGap && maxGap <= period) {
    key.at("maxGap").refuse("is not above samplePeriod, so every sample would follow a gap. Make it longer.");
  }
  return { period, maxGap, positionDeadband, plausibleSpeed };
}

function resolveThresholds({ thresholds = {} }: AxisDraft, key: Key): Thresholds {
  const levels = (name: "speed" | "life" | "relubrication" | "temperature", standard: Levels): Levels => {
    const { warning = standard.warning, alarm = standard.alarm } = thresholds[name] ?? {};
    const refused = (["warning", "alarm"] as const).some(
      (level) => key.at(name).at(level).given && thresholds[name]?.[level] === undefined,
    );
    if (warning > alarm && !refused) {
      const shown = (value: number): string =>
        name === "temperature" ? `${figure(value)} °C` : `${figure(value * 100)} %`;
      key.at(name).fault(`warns at ${shown(warning)}, above its alarm at ${shown(alarm)}. Set a lower warning.`);
    }
    return { warning, alarm };
  };
  return {
    speed: levels("speed", { warning: 0.9, alarm: 1 }),
    life: levels("life", { warning: 0.8, alarm: 1 }),
    relubrication: levels("relubrication", { warning: 0.9, alarm: 1 }),
    temperature: levels("temperature", { warning: 70, alarm: 80 }),
    speedDelay: thresholds.speedDelay ?? 0.01,
    noData: thresholds.noData,
    designExceeded: thresholds.designExceeded,
  };
}
