import { z } from "zod";
import type { Key } from "./faults.ts";
import { number, quantity } from "./fields.ts";
import { figure } from "./quantity.ts";
import type { Draft } from "./schema.ts";

/** The healthy drag of a screw, as a calibration found it, and when a departure from it is told. */
export interface BaselineSpec {
  /** Left out: the recording had none, so temperature cannot be allowed for. */
  temperature?: number;
  /** The positions between which drag is known. */
  from: number;
  to: number;
  /** Drag as a share of the drive's stated friction, at equal steps from `from` to `to`. */
  forward: number[];
  backward: number[];
  /** The motor torque that was there in both directions, and that `load` does not explain. */
  offset: number;
  /** The standard deviation of the torque in a free, steady move. */
  ripple: number;
  /** Only moves between these speeds are judged: slower ones may be cuts, and faster ones were not calibrated. */
  freeSpeed: number;
  topSpeed: number;
  /** Rises, and a drop, as shares of the baseline. */
  warning: number;
  alarm: number;
  drop: number;
  /** The running time for which each must last. Left out: it depends on whether temperature is known. */
  riseDelay?: number;
  dropDelay?: number;
  /** How far the moving mass may be from `load.mass` when no signal gives it. Left out: by as much again. */
  unknownPayload?: number;
}

export const BASELINE_THRESHOLDS = { warning: 0.2, alarm: 0.5, drop: 0.2 } as const;

const MOST_SHARES = 65;

const position = (description: string): z.ZodType<number, string> =>
  quantity(description, "20 mm", "length", ["-1 km", "1 km"]);
const speed = (description: string): z.ZodType<number, string> =>
  quantity(description, "200 mm/s", "speed", ["0.01 mm/s", "100 m/s"]);
const delay = (description: string): z.ZodType<number, string> =>
  quantity(description, "30 min", "time", ["0 s", "1 year"]);
const shares = (way: string): z.ZodArray<z.ZodType<number, string>> =>
  z
    .array(number("A share of the stated friction", 1.05, [0.1, 10]))
    .describe(`The drag moving ${way}, at equal steps along the stroke, as \`raceway calibrate\` prints it`);

export const baselineSchema = z
  .strictObject({
    temperature: quantity("The temperature at calibration", "28 °C", "temperature", ["-50 °C", "300 °C"]).optional(),
    from: position("Where the calibrated stroke starts"),
    to: position("Where the calibrated stroke ends"),
    forward: shares("forward"),
    backward: shares("backward"),
    offset: quantity("Torque that was there in both directions", "0.01 N m", "torque", [
      "-1000 N m",
      "1000 N m",
    ]).optional(),
    ripple: quantity("The roughness of the torque in a free move", "0.02 N m", "torque", ["0 N m", "1000 N m"]),
    freeSpeed: speed("The speed from which the axis never cuts or presses"),
    topSpeed: speed("The fastest calibrated speed"),
    warning: quantity("The rise in friction that warns", "20 %", "share", ["6 %", "200 %"]).optional(),
    alarm: quantity("The rise in friction that alarms", "50 %", "share", ["6 %", "200 %"]).optional(),
    drop: quantity("The drop in friction that suggests lost preload", "20 %", "share", ["6 %", "90 %"]).optional(),
    riseDelay: delay("The running time for which a rise must last").optional(),
    dropDelay: delay("The running time for which a drop must last").optional(),
    unknownPayload: quantity("How far the moving mass may be from load.mass", "200 kg", "mass", [
      "0 kg",
      "500 t",
    ]).optional(),
  })
  .describe("Healthy friction, as `raceway calibrate` prints it");

/** `key` is that of the baseline. Undefined where there is none, or after a fault. */
export function resolveBaseline(
  draft: Draft<z.output<typeof baselineSchema>> | undefined,
  key: Key,
): BaselineSpec | undefined {
  if (!draft) return undefined;
  const { from, to, ripple, freeSpeed, topSpeed, offset = 0 } = draft;
  const { warning = BASELINE_THRESHOLDS.warning, alarm = BASELINE_THRESHOLDS.alarm } = draft;
  const [forward, backward] = [draft.forward, draft.backward].map((list) => list?.map((share) => share ?? 1));
  const again = "Paste the block again as `raceway calibrate` printed it.";

  if (from !== undefined && to !== undefined && to <= from) key.at("to").refuse(`is not above from. ${again}`);
  if (forward && backward && (forward.length !== backward.length || forward.length < 2)) {
    key.fault(
      `has ${forward.length} forward and ${backward.length} backward values, not two or more each, alike in number. ${again}`,
    );
  } else if (forward && forward.length > MOST_SHARES) {
    key.at("forward").fault(`has ${forward.length} values, and ${MOST_SHARES} is the most. ${again}`);
  }
  if (freeSpeed && topSpeed && freeSpeed > topSpeed) {
    key
      .at("freeSpeed")
      .refuse("is above topSpeed, so no move would be judged. Lower it, or calibrate with faster moves.");
  }
  const refused = (["warning", "alarm"] as const).some((level) => key.at(level).given && draft[level] === undefined);
  if (warning > alarm && !refused) {
    key.fault(`warns at ${figure(100 * warning)} %, above its alarm at ${figure(100 * alarm)} %. Set a lower warning.`);
  }
  if (from === undefined || to === undefined || ripple === undefined) return undefined;
  if (!forward || !backward || !freeSpeed || !topSpeed) return undefined;
  const drop = draft.drop ?? BASELINE_THRESHOLDS.drop;
  return { ...draft, from, to, forward, backward, offset, ripple, freeSpeed, topSpeed, warning, alarm, drop };
}
