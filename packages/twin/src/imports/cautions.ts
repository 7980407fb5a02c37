import type { ImportEntry, ImportSummary } from "@raceway/api";
import type { Notice } from "@raceway/config";
import type { AxisTwin } from "../axis-twin.ts";
import { PART_NAMES } from "../components/names.ts";
import { counted, duration } from "../figures.ts";
import { lifetimeOf } from "../ledger/installation.ts";
import { sumOf, type Tally, totalOf } from "../ledger/tally.ts";
import { DAY_US, HOUR_US, SECOND_US } from "../time.ts";
import { firstMeasuredUs } from "./sieve.ts";
import { spanUsOf } from "./sparse-history.ts";

const SHIFT_OF_NOTE_US = 60 * SECOND_US;

/** What adding `usage` would do to an axis's figures, other than add wear. */
export function cautionsOf(twin: AxisTwin, usage: Tally, pumpings: number): Notice[] {
  const { ledger } = twin;
  const cautions: Notice[] = [];
  const before = lifetimeOf(ledger.state.axis);
  const after = totalOf([before, usage]);
  const apartUs = spanUsOf(after) - spanUsOf(before) - spanUsOf(usage);
  if (apartUs > HOUR_US) {
    const isEarlier = usage.maxima.timeUs! < (ledger.state.axis.totals.live?.minima.timeUs ?? Number.NaN);
    const effect = isEarlier ? " Coverage and the daily rate go by the monitored time, and stay as they are." : "";
    cautions.push({
      code: "import-apart",
      message: `The recording lies ${duration(apartUs / SECOND_US)} from the rest of the history. What the axis did in between is not measured.${effect}`,
    });
  }

  for (const installation of ledger.state.installations) {
    const { component, priorUse, lubricated } = installation;
    if (ledger.successor(installation)) continue;
    const name = PART_NAMES[component];
    const firstUs = firstMeasuredUs(installation);
    if (priorUse && usage.maxima.timeUs! > priorUse.installedUs && !(usage.minima.timeUs! >= firstUs!)) {
      const effect =
        priorUse.estimate.kind === "as-measured"
          ? "The recording takes the place of the estimate for its own time, so that time counts once."
          : "It is now taken to end where this recording begins. If it includes the recording's time, void it and enter a smaller one.";
      cautions.push({ code: "import-prior-use", message: `The ${name} has an estimate of prior use. ${effect}` });
    }
    if (!lubricated && firstUs! - usage.minima.timeUs! > DAY_US && "lubrication" in installation.part) {
      cautions.push({
        code: "import-lubrication",
        message: `No lubrication of the ${name} is on record, so this recording's travel counts toward its interval. Record the last lubrication, with its date.`,
      });
    }
  }

  const shiftUs = twin.clockShiftUs();
  if (shiftUs > SHIFT_OF_NOTE_US && sumOf(before, "observed") > 0) {
    cautions.push({
      code: "import-clock",
      message: `The live sender's clock is off by ${duration(shiftUs / SECOND_US)}, and a recording's times are taken as they are. Motion that both saw may lie at two times, and then counts twice.`,
    });
  }
  if (pumpings > 0) {
    cautions.push({
      code: "import-pump",
      message: `The recording shows ${counted(pumpings, "lubrication")} by the pump. An import makes no service entries: record the last one, if the log has no later one.`,
    });
  }
  return cautions;
}

/** Only time tells what is counted, so the same file under another start or time zone would count twice unnoticed. */
export function repeatCautions(summary: ImportSummary, imports: ImportEntry[]): Notice[] {
  const isSame = (other: ImportEntry): boolean => {
    if (other.undone || samplesRead(other) !== samplesRead(summary)) return false;
    const hasSameTravel = summary.travelKm > 0 && Math.abs(other.travelKm / summary.travelKm - 1) < 1e-9;
    const overlaps = summary.skipped.some((skipped) => skipped.import === other.id);
    return hasSameTravel || (overlaps && String(other.files) === String(summary.files));
  };
  const earlier = imports.find(isSame);
  if (!earlier) return [];
  const message = `This looks like the recording of import ${earlier.id}, at another time. If it is, the two count its wear twice. Keep only the import with the right time.`;
  return [{ code: "import-repeat", message }];
}

function samplesRead({ samples, skipped }: ImportSummary): number {
  return skipped.reduce((total, one) => total + one.samples, samples);
}
