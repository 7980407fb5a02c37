import { mixedDuty } from "@raceway/simulators";
import { expect, test } from "vitest";
import { calibrated, mill, watched } from "./mill.fixture.ts";

// The month is thinned: of each quarter of an hour of its shifts, only the first seconds are simulated, at 4 ms.
// RACEWAY_MONTH_SECONDS=900 leaves nothing out.
const BURST = Number(process.env.RACEWAY_MONTH_SECONDS ?? 12);
const SLOT = 900;
const [FIRST_HOUR, LAST_HOUR] = [6, 22];

/** The shop's air follows the day and the weather, and is coldest on Mondays. The screw warms by 14 K over a shift's first hours. */
function temperatureAt(day: number, hour: number) {
  const air = 18 + 4 * Math.sin(day / 3) - 5 * Math.cos(((hour - 4) * Math.PI) / 12);
  const warmed = 1 - Math.exp(-(hour - FIRST_HOUR) / 1.2);
  return air + 14 * warmed - (day % 7 === 0 ? 6 * (1 - warmed) : 0);
}

test("a month of healthy mixed duty raises nothing, and a rise of 30 % after it is flagged", {
  timeout: 25_000 * BURST,
}, async () => {
  const { run, wait, book, told, monitor, alarm } = watched(await calibrated());
  const temperatures: number[] = [];
  const statuses: string[] = [];

  const work = (day: number, rise: number) => {
    for (let hour = FIRST_HOUR; hour < LAST_HOUR; hour += SLOT / 3600) {
      const seed = temperatures.push(temperatureAt(day, hour));
      const ambient = temperatures.at(-1)!;
      // Not the simulator's own law, nor one exponential: the grease's part follows temperature steeply, the rest hardly.
      const kelvin = ambient - 22;
      const drive = {
        frictionTorque: 0.6 * (0.7 + 0.3 * Math.exp(-0.03 * kelvin)),
        viscousFriction: 0.001 * Math.exp(-0.045 * kelvin),
      };
      const job = Math.floor(seed / 10);
      const duty = {
        stroke: 0.8,
        rapidSpeed: [0.4, 0.3, 0.4][job % 3]!,
        acceleration: 3,
        feedSpeed: [0.06, 0.15, 0.1, 0.25][job % 4]!,
      };
      const program = mixedDuty({ ...duty, cuttingForce: [6000, 300, 4000, 1500, 150][job % 5]! });
      const load = { mass: 300 + 50 * (job % 6) };
      run(
        mill({ seed, program, drive, load, heating: { steady: true, ambient }, faults: { dryRunning: { rise } } }),
        BURST,
        { slot: SLOT },
      );
      statuses.push(monitor.report()!.status);
    }
    wait((24 - LAST_HOUR + FIRST_HOUR) * 3600);
  };
  for (let day = 0; day < 30; day++) {
    if (day % 7 < 5) work(day, 0);
    else wait(86_400);
  }

  expect(Math.min(...temperatures)).toBeLessThan(7);
  expect(Math.max(...temperatures)).toBeGreaterThan(40);
  expect(book.state.raised).toBe(0);
  expect([...told]).toEqual([]);
  // Quiet because it saw a healthy screw, not because it saw nothing.
  expect(statuses.filter((status) => status === "ok").length / statuses.length).toBeGreaterThan(0.9);

  work(30, 0.3);
  expect(alarm()).toMatchObject({ kind: "friction-rise", present: "warning" });
});
