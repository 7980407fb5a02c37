import { SECOND_US } from "@raceway/twin";
import type { AxisCondition, Condition } from "./condition.ts";

/** Forecasts and an alarm's worst value drift all the time, and are not worth a message each. */
const DRIFT_INTERVAL_US = 600 * SECOND_US;
const UNKNOWN = "unknown";

/** What each retained topic should hold now. */
export class RetainedTopics {
  readonly payloads = new Map<string, string>();
  readonly #prefix: string;
  readonly #documents = new Map<string, { gist: string; whole: string; atUs: number }>();

  constructor(prefix: string) {
    this.#prefix = prefix;
  }

  /** Gives the topics that changed. */
  update(condition: AxisCondition, nowUs: number): string[] {
    const root = `${this.#prefix}/axes/${condition.axis}`;
    const values = plainValuesOf(condition);
    const next = values.map(([below, payload]): [string, string] => [`${root}/${below}`, payload]);

    const gist = JSON.stringify([
      values,
      condition.alarms.map((alarm) => ({ ...alarm, message: undefined })),
      Object.values(condition.components).map((part) => [part.model, part.lastLubricatedAt]),
    ]);
    const whole = JSON.stringify(condition);
    const last = this.#documents.get(root);
    if (gist !== last?.gist || (whole !== last.whole && Math.abs(nowUs - last.atUs) >= DRIFT_INTERVAL_US)) {
      this.#documents.set(root, { gist, whole, atUs: nowUs });
      // First, so that the quantity to pump is there when "due" arrives.
      next.unshift([root, JSON.stringify({ time: new Date(nowUs / 1000).toISOString(), ...condition })]);
    }

    const changed = next.filter(([topic, payload]) => this.payloads.get(topic) !== payload);
    for (const [topic, payload] of changed) this.payloads.set(topic, payload);
    return changed.map(([topic]) => topic);
  }
}

function plainValuesOf(axis: AxisCondition): [string, string][] {
  const valuesOf = (condition: Condition, below: string, lubricated: boolean): [string, string][] => {
    const values: [string, string][] = [
      [`${below}health`, condition.health ?? UNKNOWN],
      [`${below}life-used`, figure(condition.lifeUsedPercent)],
      [`${below}lubrication-used`, figure(condition.lubricationUsedPercent)],
      [`${below}lubrication-due`, flag(condition.lubricationDue)],
    ];
    return lubricated ? values : values.slice(0, 2);
  };
  return [
    ["counting", flag(axis.counting)],
    ["active-alarms", figure(axis.activeAlarms)],
    ...valuesOf(axis, "", true),
    ...Object.entries(axis.components).flatMap(([name, part]) =>
      valuesOf(part, `${name}/`, part.hasLubricationInterval),
    ),
  ];
}

/** A PLC's conversion makes 0 of any word, so an unknown figure is a number that cannot occur. */
function figure(value: number | null): string {
  return String(value ?? -1);
}

/** Here it is a word, since -1 would convert to TRUE and start a pump. */
function flag(value: boolean | null): string {
  return value === null ? UNKNOWN : String(Number(value));
}
