import { AxisBuilds } from "./axis-builds.ts";
import { resolveCluster, siteOf } from "./cluster.ts";
import { type Key, listOf, nearestWord } from "./faults.ts";
import { resolveInflux } from "./influx.ts";
import { resolveMaintenance } from "./maintenance.ts";
import { resolveNotifications } from "./notifications.ts";
import { resolveOutputs } from "./outputs.ts";
import { topicOf } from "./resolve-axis.ts";
import type { AxisDraft, ConfigDraft } from "./schema.ts";
import { checkSharedSession } from "./sources/opcua.ts";
import { checkAxisOnSource, resolveSource, type SourceSpec, type SourceType } from "./sources/source.ts";
import { allowingForSilence } from "./sources/sparkplug.ts";
import type { PlantSpec } from "./spec.ts";
import { resolveWeb } from "./web.ts";

interface PlacedAxis {
  draft: AxisDraft;
  key: Key;
  /** Of its source. Not known where that has a fault. */
  type: SourceType | undefined;
  /** Only in a cluster. */
  site: string | undefined;
}

/** The result is whole only if no fault was reported. */
export function resolvePlant(config: ConfigDraft, root: Key, folder: string): PlantSpec {
  const axes = (config.axes ?? []).flatMap((draft, index) =>
    draft
      ? [
          {
            draft,
            key: root.at("axes").at(index),
            type: sourceTypeOf(draft, config),
            site: config.cluster && siteOf(draft),
          },
        ]
      : [],
  );
  for (const { draft, key, type } of axes) if (type) checkAxisOnSource(type, draft, key);
  checkIds(axes);
  checkTopics(axes.filter(({ type }) => type === "mqtt"));
  if (config.sources || !root.at("sources").given) checkSourceNames(axes, Object.keys(config.sources ?? {}));
  const builds = new AxisBuilds();
  const plant = {
    sources: resolveSources(config, root.at("sources"), axes, folder),
    axes: axes.flatMap(({ draft, key, type }) => builds.resolve(draft, key, type) ?? []),
  };
  plant.axes = plant.axes.map((axis) => {
    const source = plant.sources[axis.source ?? ""];
    return source?.type === "sparkplug" ? allowingForSilence(axis, source) : axis;
  });
  return {
    ...plant,
    maintenance: resolveMaintenance(config, root.at("maintenance"), plant, folder),
    notifications: resolveNotifications(config, root.at("notifications"), plant, folder),
    influx: resolveInflux(config, root.at("influx"), folder),
    web: resolveWeb(config, root.at("web"), plant, folder),
    outputs: resolveOutputs(config, root.at("outputs"), plant),
    cluster: resolveCluster(config, root, folder),
  };
}

export function sourceTypeOf({ source }: AxisDraft, { sources }: ConfigDraft): SourceType | undefined {
  return source === undefined ? "mqtt" : sources?.[source]?.type;
}

function resolveSources(config: ConfigDraft, key: Key, axes: PlacedAxis[], folder: string): PlantSpec["sources"] {
  const sources: PlantSpec["sources"] = {};
  // At two sites, one address is two machines.
  const sites = new Map(axes.map(({ draft, site }) => [draft.source, site]));
  const bySite = new Map<string | undefined, PlantSpec["sources"]>();
  for (const [name, draft] of Object.entries(config.sources ?? {})) {
    if (name === "embedded") key.at(name).fault("this is the name of the built-in broker. Choose another.");
    const source = draft && resolveSource(draft, key.at(name), folder);
    if (!source) continue;
    const neighbours = bySite.get(sites.get(name)) ?? {};
    bySite.set(sites.get(name), neighbours);
    const clientId = "clientId" in source && source.clientId;
    const isRival = (other: SourceSpec): boolean =>
      other.url === source.url && "clientId" in other && other.clientId === clientId;
    if (clientId && Object.values(neighbours).some(isRival)) {
      key.at(name).at("clientId").refuse("is in use on this broker, which would drop each in turn. Choose another.");
    }
    if (source.type === "opcua") checkSharedSession(source, key.at(name), neighbours);
    neighbours[name] = source;
    sources[name] = source;
  }
  return sources;
}

/** Ids that differ only in case would be confused by people, and by some file systems. */
function checkIds(axes: PlacedAxis[]): void {
  const taken = new Map<string, Key>();
  for (const name of ["id", "formerId"] as const) {
    for (const { draft, key } of axes) {
      const id = draft[name]?.toLowerCase();
      if (!id) continue;
      const first = taken.get(id);
      const isRecasing = name === "formerId" && draft.id !== draft.formerId && draft.id?.toLowerCase() === id;
      if (!first) taken.set(id, key.at(name));
      else if (!isRecasing)
        key.at(name).refuse(`is already ${first.path}, on line ${first.line}. Each must be unique.`);
    }
  }
}

function checkTopics(axes: PlacedAxis[]): void {
  const firstOnTopic = new Map<string, PlacedAxis>();
  for (const axis of axes) {
    const { draft, key, site } = axis;
    if (!topicOf(draft) || (key.at("topic").given && !draft.topic)) continue;
    const channel = JSON.stringify([site, draft.source, topicOf(draft), draft.where]);
    const first = firstOnTopic.get(channel);
    if (!first) firstOnTopic.set(channel, axis);
    // A repeated id has been reported already.
    else if (first.draft.id !== draft.id && !(first.key.at("signals").given && key.at("signals").given)) {
      key
        .at("topic")
        .refuse(`is also the topic of ${first.key.path}. Give each its own, or give both a signals block or a where.`);
    }
  }
}

function checkSourceNames(axes: PlacedAxis[], names: string[]): void {
  const known = new Set(names);
  for (const { draft, key } of axes) {
    if (draft.source === undefined || known.has(draft.source)) continue;
    const nearest = nearestWord(draft.source, names);
    const advice = names.length > 0 ? `Use ${listOf(names)}` : "Add it there";
    key
      .at("source")
      .refuse(
        `is not under sources. ${nearest ? `Did you mean ${nearest}?` : `${advice}, or remove the key to use the embedded broker.`}`,
      );
  }
}
