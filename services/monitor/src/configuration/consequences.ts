import { isDeepStrictEqual } from "node:util";
import type { AxisPreview, AxisReport, ComponentName, ComponentReport } from "@raceway/api";
import type { AxisSpec, PlantSpec } from "@raceway/config";
import { basisChanges, CANNOT_BE_REDONE, countedBefore, loadBasisOf, newtons, PART_NAMES } from "@raceway/twin";
import { setupsOf } from "../sources/sources.ts";

type Consequence = AxisPreview["consequences"][number];

const RATINGS: [string, (part: ComponentReport) => string][] = [
  ["model", ({ model }) => model ?? "own ratings"],
  ["dynamic rating", ({ ratings }) => newtons(ratings.dynamicRatingN)],
  ["preload", ({ ratings }) => newtons(ratings.preloadN ?? 0)],
  ["load factor", ({ ratings }) => String(ratings.loadFactor ?? "by speed")],
  ["contact factor", ({ ratings }) => String(ratings.contactFactor)],
  ["method", ({ ratings }) => String(ratings.method)],
];

const told = (message: string): Consequence => ({ message, asks: false });

function ofPart(name: ComponentName, fitted: ComponentReport, part: ComponentReport | undefined): Consequence {
  const title = PART_NAMES[name];
  if (!part) return told(`The ${title} is no longer counted. Its history is kept.`);
  const [before, after] = [fitted, part].map(({ ratings }) => Number(ratings.leadMm?.toPrecision(6) ?? 0));
  if (before !== after) {
    const message = `The lead changes from ${before} mm to ${after} mm, which makes it another ${title}. Counting goes on, but its life is unknown until the replacement is recorded.`;
    return { message, asks: true };
  }
  const changes = RATINGS.flatMap(([label, textOf]) =>
    textOf(fitted) === textOf(part) ? [] : [`${label} from ${textOf(fitted)} to ${textOf(part)}`],
  );
  const message = `The fitted ${title}'s whole history is re-rated: ${changes.join(", ") || "its ratings change"}.`;
  return { message, asks: true };
}

/** Of the values that a part's life is worked out from. */
function rated({
  model,
  ratings: { staticRatingN, bucklingLoadN, staticLoadLimitN, reliabilityFactor, ...life },
}: ComponentReport): object {
  return { model, life };
}

function ofHistory({ components }: AxisReport, before: AxisSpec, after: AxisSpec, fresh: AxisReport): Consequence[] {
  const used = (Object.entries(components) as [ComponentName, ComponentReport][]).filter(
    ([, { travelKm, revolutions }]) => travelKm > 0 || Boolean(revolutions),
  );
  const consequences = used.flatMap(([name, fitted]) => {
    const part = fresh.components[name];
    const isSame =
      isDeepStrictEqual(before[name], after[name]) || (part && isDeepStrictEqual(rated(fitted), rated(part)));
    return isSame ? [] : [ofPart(name, fitted, part)];
  });
  if (used.length === 0) return consequences;
  if (before.reliability !== after.reliability)
    consequences.push(told("The reliability applies to the whole history."));
  const changed = basisChanges(loadBasisOf(before), loadBasisOf(after));
  if (changed) {
    const counted = used.map(([name, { measuredLife }]) => countedBefore(PART_NAMES[name], measuredLife));
    const message = `This changes ${changed}. It applies from when it is saved, and the service log says so. Counted until now: ${counted.join(", ")}. ${CANNOT_BE_REDONE}`;
    consequences.push(told(message));
  } else if ((["drive", "load", "signals"] as const).some((key) => !isDeepStrictEqual(before[key], after[key]))) {
    consequences.push(
      told("The drive, the load and the signals apply from now on. What has been counted stays as it is."),
    );
  }
  return consequences;
}

function ofSources(before: PlantSpec, after: PlantSpec): Consequence[] {
  const running = setupsOf(before);
  return [...setupsOf(after)].flatMap(([name, setup]) => {
    const spec = after.sources[name];
    if (running.get(name) === setup) return [];
    if (spec?.type === "sparkplug" && !spec.requestRebirth) {
      return [told(`Source ${name} connects anew. None of its axes is counted until its edge node's next birth.`)];
    }
    // An MQTT broker keeps what comes meanwhile.
    return running.has(name) && spec?.type !== "mqtt"
      ? [told(`Source ${name} connects anew, which leaves a short gap in each of its axes.`)]
      : [];
  });
}

/** A host that stays connected knows the births of those nodes only that it was listening to. */
function ofEdgeNode(before: PlantSpec, after: PlantSpec, { source = "", device }: AxisSpec): Consequence[] {
  const spec = after.sources[source];
  if (spec?.type !== "sparkplug" || spec.requestRebirth) return [];
  const nodeOf = (path = ""): string => path.split("/", 2).join("/");
  const heard = before.axes.filter((axis) => axis.source === source).map((axis) => nodeOf(axis.device));
  if (heard.length === 0 || heard.includes(nodeOf(device))) return [];
  return [told(`This axis is counted from the next birth of ${nodeOf(device)}. Restart that node after saving.`)];
}

/** What saving would do beyond the file. `fresh` is the report of `after` with no history. */
export function consequencesOf(
  running: PlantSpec,
  plant: PlantSpec,
  edited: { spec: AxisSpec; report: AxisReport | undefined } | undefined,
  after: AxisSpec,
  fresh: AxisReport,
): Consequence[] {
  const { spec: before, report } = edited ?? {};
  const consequences = before && report ? ofHistory(report, before, after, fresh) : [];
  if (before && before.id !== after.id) {
    const topic =
      after.topic !== undefined && after.topic === before.topic ? ` It goes on reading ${after.topic}.` : "";
    consequences.push(told(`The history moves to the id ${after.id}. Links and outputs use the new id.${topic}`));
  }
  return [...consequences, ...ofSources(running, plant), ...ofEdgeNode(running, plant, after)];
}
