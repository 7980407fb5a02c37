import type { Environment } from "@raceway/mechanics";
import { type Key, listOf, nearestWord } from "./faults.ts";
import { definedOf } from "./part-keys.ts";
import type { AxisDraft, ConfigDraft } from "./schema.ts";
import { type PlantSpec, STANDARD_MAINTENANCE } from "./spec.ts";

/** Times are in seconds. */
export interface MaintenanceSpec {
  /** An IANA name. Left out: the host's. */
  timeZone?: string;
  /** A machine that none is for has `STANDARD_WINDOW`. */
  windows: WindowSpec[];
  /** Dates by the plant's calendar, both included. */
  daysOff: { from: string; to: string }[];
  groupWithin: number;
  inspectEvery: number;
  leadTime: number;
  environment?: Environment;
  /** Kept apart from the axes, since none of it changes how a part is counted. */
  orders: OrderSpec[];
}

export interface WindowSpec {
  name?: string;
  /** On which it begins: 1 is Monday and 7 Sunday. */
  days: number[];
  /** After midnight, by the plant's clocks. It ends on the next day unless `to` is after `from`. */
  from: number;
  to: number;
  /** Left out: all. */
  machines?: string[];
}

export interface OrderSpec {
  axis: string;
  component: (typeof PARTS)[number];
  orderName?: string;
  leadTime?: number;
}

type WindowDraft = NonNullable<NonNullable<NonNullable<ConfigDraft["maintenance"]>["windows"]>[number]>;

const PARTS = ["screw", "support", "screwBearing", "spline", "splineBearing"] as const;
const MOST_MACHINES_NAMED = 8;

export function resolveMaintenance(
  config: ConfigDraft,
  key: Key,
  _plant: PlantSpec,
  _folder: string,
): MaintenanceSpec | undefined {
  const axes = (config.axes ?? []).flatMap((axis) => axis ?? []);
  const orders = axes.flatMap(ordersOf);
  if (!config.maintenance && orders.length === 0) return undefined;

  const { windows = [], daysOff = [], ...settings } = config.maintenance ?? {};
  const machines = [...new Set(axes.flatMap(({ machine }) => machine ?? []))];
  return {
    ...STANDARD_MAINTENANCE,
    ...definedOf(settings),
    windows: windows.flatMap((draft, index) => resolveWindow(draft, key.at("windows").at(index), machines) ?? []),
    daysOff: daysOff.flatMap((range) => (range?.from && range.to ? { from: range.from, to: range.to } : [])),
    orders,
  };
}

function resolveWindow(draft: WindowDraft | undefined, key: Key, known: string[]): WindowSpec | undefined {
  const { name, days = [], from, to, machines } = draft ?? {};
  for (const [index, machine] of (machines ?? []).entries()) {
    if (machine === undefined || known.includes(machine)) continue;
    key
      .at("machines")
      .at(index)
      .refuse(`is the machine of no axis. ${machineAdvice(machine, known)}`);
  }
  if (from === undefined || to === undefined) return undefined;
  if (from === 86_400) key.at("from").refuse("is the end of the day. Write 00:00, and name the next day.");
  else if (from === to) key.at("to").refuse("is also when the window begins. For a whole day, write 00:00 to 24:00.");
  return {
    name,
    days: [...new Set(days.flat().flatMap((day) => day ?? []))].sort((a, b) => a - b),
    from,
    to,
    machines: machines?.flatMap((machine) => machine ?? []),
  };
}

function machineAdvice(machine: string, known: string[]): string {
  const nearest = nearestWord(machine, known);
  if (nearest) return `Did you mean ${nearest}?`;
  return known.length > 0 && known.length <= MOST_MACHINES_NAMED
    ? `Use ${listOf(known)}.`
    : "Write it as an axis's machine key has it.";
}

/** A screw spline is ordered as one, with the bearings of its nuts. */
function ordersOf(axis: AxisDraft): OrderSpec[] {
  return PARTS.flatMap((component) => {
    const whole = component === "support" ? undefined : axis.screwSpline;
    const { orderName = whole?.orderName, leadTime = whole?.leadTime } = axis[component] ?? {};
    const isGiven = orderName !== undefined || leadTime !== undefined;
    return axis.id && isGiven ? { axis: axis.id, component, orderName, leadTime } : [];
  });
}
