import type { AxisReport } from "@raceway/api";
import type { PlantAxis } from "../load/plant.ts";
import { travelOf } from "../load/tape.ts";

const TRAVEL_TOLERANCE = { share: 0.001, meters: 0.0001 };

export interface Sent {
  axis: string;
  samples: number;
  /** Samples of a rest at the end, which a source of changes may or may not have proven yet. */
  unproven?: number;
  /** The simulator's, in m. */
  travel: number;
}

export function sentOf(axis: PlantAxis, samples: number): Sent {
  return { axis: axis.id, samples, travel: travelOf(axis, samples) };
}

/** Throws unless each sample was counted once, gave the simulator's travel, and wore both parts. */
export function verifyReport(report: AxisReport | undefined, { axis, samples, unproven = 0, travel }: Sent): void {
  if (!report) throw new Error(`Raceway has no report of ${axis}.`);
  const fail = (what: string): never => {
    throw new Error([`${axis}: ${what}.`, ...report.warnings.map(({ message }) => message)].join("\n"));
  };
  const { accepted, duplicate, rejected } = report.samples;
  if (accepted < samples || accepted > samples + unproven || duplicate + rejected > 0) {
    fail(`${samples} samples were sent, and Raceway counted ${JSON.stringify(report.samples)}`);
  }
  const counted = report.travelKm * 1000;
  if (!(Math.abs(counted - travel) <= travel * TRAVEL_TOLERANCE.share + TRAVEL_TOLERANCE.meters)) {
    fail(`it moved ${travel} m, and Raceway counted ${counted} m`);
  }
  const { screw, support } = report.components;
  const worn = report.loadSource === "torque" && screw?.consumedLife && support?.consumedLife;
  if (travel > TRAVEL_TOLERANCE.meters && !worn) fail("the torque did not wear the screw and its bearing");
}
