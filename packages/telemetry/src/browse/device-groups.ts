import type { SurveyedDevice } from "../sparkplug/survey.ts";
import type { Group } from "./group.ts";

/** Every node has these, and no axis reads them. */
const HOUSEKEEPING = /^(bdSeq$|(Node|Device) Control\/)/;

function groupOf({ path, metrics, isDead }: SurveyedDevice): Group[] {
  if (!metrics) return [];
  const entries = [...metrics.values()].flatMap(({ name, ...entry }) =>
    HOUSEKEEPING.test(name) ? [] : [{ from: name, ...entry }],
  );
  const kind = path.split("/").length > 2 ? "device" : "node";
  return [{ title: `Sparkplug ${kind} ${path}${isDead ? " (offline)" : ""}`, axisKeys: { device: path }, entries }];
}

export function deviceGroups(devices: SurveyedDevice[]): Group[] {
  const all = devices.flatMap(groupOf);
  // Most nodes have metrics only in their devices.
  const filled = all.filter(({ entries }) => entries.length > 0);
  return filled.length > 0 ? filled : all;
}
