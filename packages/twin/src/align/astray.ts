import { SECOND_US } from "../time.ts";
import type { Changes } from "./changes.ts";

/** As in the timeline: stamps that advance like a clock for this long, with nothing newer, are the present. */
const PACED_RUN_US = 5 * SECOND_US;
/** A shorter run is enough when it leads straight into new stamps: a repeat would have come all at once. */
const SHORTEST_PACED_RUN_US = SECOND_US / 2;
const STRAYS_IN_A_STEP = 3;
const MOST_HELD = 200_000;
const MOST_PROOFS = 100;

/** The first and the last of a run of stamps, each with its time of arrival. */
interface Pace {
  firstUs: number;
  lastUs: number;
  firstReceivedUs: number;
  lastReceivedUs: number;
}

/** What has come with stamps from the past or the far future, since anything else did. */
export interface Astray {
  ahead: boolean;
  values?: Pace;
  proofs?: Pace;
  count: number;
  changes: Changes[];
}

export function holdAstray(astray: Astray, { series, completeUs }: Changes, receivedUs: number): void {
  const paced = (pace: Pace | undefined, lastUs: number): Pace => ({
    ...(pace ?? { firstUs: lastUs, firstReceivedUs: receivedUs }),
    lastUs,
    lastReceivedUs: receivedUs,
  });
  if (completeUs !== undefined) astray.proofs = paced(astray.proofs, completeUs);
  if (series.length > 0) astray.values = paced(astray.values, newestOf(series));
  if (series.length === 0 && astray.changes.length >= MOST_PROOFS) return;
  const plain = series.map((one) => ({ ...one, timeUs: Array.from(one.timeUs), values: Array.from(one.values) }));
  astray.changes.push({ series: plain, completeUs });
  astray.count += plain.reduce((sum, { timeUs }) => sum + timeUs.length, 0);
}

/** Whether the sender's clock has stepped. Undefined while that is open. `goesOn`: it has sent something current. */
export function hasStepped({ ahead, values, proofs, count, changes }: Astray, goesOn: boolean): boolean | undefined {
  if (goesOn) return !ahead && keepsPace(values, SHORTEST_PACED_RUN_US);
  if (keepsPace(values, PACED_RUN_US) || keepsPace(proofs, PACED_RUN_US)) return true;
  if (ahead && values && changes.length >= STRAYS_IN_A_STEP && values.lastUs - values.firstUs > SECOND_US) return true;
  const hasFailed = [values, proofs].some((pace) => pace && pace.lastReceivedUs - pace.firstReceivedUs >= PACED_RUN_US);
  return hasFailed || count > MOST_HELD ? false : undefined;
}

function keepsPace(pace: Pace | undefined, shortestUs: number): boolean {
  if (!pace) return false;
  const stampedUs = pace.lastUs - pace.firstUs;
  const arrivedUs = pace.lastReceivedUs - pace.firstReceivedUs;
  return arrivedUs >= shortestUs && stampedUs > 0.8 * arrivedUs && stampedUs < 1.25 * arrivedUs;
}

function newestOf(series: Changes["series"]): number {
  return Math.max(...series.map(({ timeUs }) => timeUs[timeUs.length - 1]!));
}
