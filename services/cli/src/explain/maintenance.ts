import {
  hostTimeZone,
  type OrderSpec,
  type PlantSpec,
  STANDARD_MAINTENANCE,
  STANDARD_WINDOW,
  type WindowSpec,
} from "@raceway/config";
import { amount } from "../text/quantities.ts";
import { joined } from "./lines.ts";

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

function days(seconds: number): string {
  return amount(seconds / 86_400, seconds === 86_400 ? "day" : "days");
}

function clock(seconds: number): string {
  return [Math.floor(seconds / 3600), (seconds / 60) % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

function hoursOf({ days, from, to }: WindowSpec): string {
  return `${days.map((day) => WEEKDAYS[day - 1]).join(", ")} from ${clock(from)} to ${clock(to)}${to < from ? " the next day" : ""}`;
}

function orderLine({ axis, component, orderName, leadTime }: OrderSpec): string {
  const terms = joined([orderName && `as ${orderName}`, leadTime !== undefined && `${days(leadTime)} ahead`]);
  return `The ${component} of ${axis} is ordered ${terms}.`;
}

export function explainMaintenance({ maintenance = STANDARD_MAINTENANCE, axes }: PlantSpec): string[] {
  const { timeZone, windows, daysOff, groupWithin, inspectEvery, leadTime, orders } = maintenance;
  const unserved = axes.filter(({ machine = "" }) => !windows.some((each) => each.machines?.includes(machine) ?? true));
  const names = [...new Set(unserved.map(({ machine, id }) => machine ?? id))].join(", ");
  const lines = [
    ...windows.map(
      (each) =>
        `Window${each.name ? ` ${each.name}` : ""}: ${hoursOf(each)}, for ${each.machines?.join(", ") ?? "all machines"}`,
    ),
    names && `No window is set${windows.length > 0 ? ` for ${names}` : ""}, so ${hoursOf(STANDARD_WINDOW)} is assumed.`,
    daysOff.length > 0 &&
      `Days off: ${daysOff.map(({ from, to }) => (from === to ? from : `${from} to ${to}`)).join(", ")}`,
    `Jobs due within ${days(groupWithin)} share a window. Parts are inspected every ${days(inspectEvery)} and ordered ${days(leadTime)} ahead.`,
    ...orders.filter(({ axis, component }) => axes.find(({ id }) => id === axis)?.[component]).map(orderLine),
    ...axes.flatMap((axis) =>
      (["screw", "support", "screwBearing", "spline", "splineBearing"] as const).map((component) => {
        const volume = axis[component]?.lubrication?.pistonVolume;
        return (
          volume &&
          `A central system serves the ${component} of ${axis.id}, with ${amount(volume * 1e6, "cm³")} a pulse.`
        );
      }),
    ),
  ];
  return [
    `Planner: times are in ${timeZone ?? `${hostTimeZone()}, this computer's zone. Set maintenance.timeZone if the plant's differs`}.`,
    ...lines.flatMap((line) => (line ? `  ${line}` : [])),
  ];
}
