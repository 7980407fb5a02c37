import type { Notice } from "@raceway/config";
import { PART_NAMES } from "../components/names.ts";
import { componentFor } from "../components/registry.ts";
import { counted, duration, percent, rounded } from "../figures.ts";
import { sumOf } from "../ledger/tally.ts";
import { LOAD_SOURCE_NAMES } from "../motion/load-source.ts";
import { DAY_US, SECOND_US } from "../time.ts";
import { modelDiffers } from "./service-entries.ts";
import { splineWarnings } from "./spline-warnings.ts";
import { type Standing, samplePeriodUsOf } from "./standing.ts";

/** Servo ramps last 50 to 200 ms, so at this period some are missed whole. */
const SLOWEST_USEFUL_PERIOD_US = 50_000;
/** A typical step of this share of the top speed means ramps of under five samples. */
const COARSEST_SPEED_STEP = 0.2;
/** Noise of this share of the force adds about a tenth to the wear. */
const MOST_FORCE_NOISE = 0.2;
const OPPOSED_CORRELATION = -0.3;
const LAG_OF_NOTE_US = 300 * SECOND_US;
const UNWATCHED_OF_NOTE_US = 7 * DAY_US;
const COARSE_SHARE_OF_NOTE = 0.2;
const SHARE_OF_NOTE = 0.01;
const GAP_SHARE_OF_NOTE = 0.001;
/** Of the dynamic rating: 5 N on a screw of 10 kN, about the drag of a seal. Any peak up to half of it, in kN read as N, is less. */
const LEAST_LIKELY_PEAK = 0.0005;
/** In m. A nudge need not take any force worth the name. */
const TRAVEL_TO_JUDGE_LOAD = 0.1;

type Check = (standing: Standing) => string | false | undefined;

const CHECKS: Record<string, Check> = {
  "simulated-history": ({ simulated }) =>
    sumOf(simulated, "travel") > 0 &&
    `${rounded(sumOf(simulated, "travel") / 1000)} km of the travel is simulated history, not measurement.`,

  "no-load": ({ axis, usage, loadSource }) =>
    axis.screw &&
    sumOf(usage, "accepted") > 0 &&
    loadSource === undefined &&
    "The load is unknown, so life is not counted. Send force, torque, or current (with drive.torqueConstant), or give load.mass.",

  "inertia-missing": ({ axis, loadSource }) =>
    loadSource === "torque" &&
    axis.drive.inertia === undefined &&
    (axis.signals?.torque ?? axis.signals?.current)?.signed !== false &&
    "drive.inertia is missing, so the torque that accelerates the motor and the shaft is taken for load on the nut. Consumed life can be overstated many times.",

  "unsigned-load": ({ axis, loadSource }) =>
    loadSource === "torque" &&
    (axis.signals?.torque ?? axis.signals?.current)?.signed === false &&
    "The load signal has no sign, so inertia cannot be taken out and one flank is given all the load. Consumed life is overstated.",

  "motion-only": ({ axis, loadSource }) =>
    axis.screw &&
    loadSource === "motion" &&
    "The load is worked out from motion and mass. Cutting and pressing forces are not seen, so the life is optimistic where there are any.",

  "load-source-changed": ({ axis, usage }) => {
    const shares = LOAD_SOURCE_NAMES.map(
      (name) => [name, sumOf(usage, `${name}Travel`) / sumOf(usage, "travel")] as const,
    );
    const used = shares.filter(([, share]) => share >= SHARE_OF_NOTE);
    return (
      axis.screw &&
      used.length > 1 &&
      `The load came from ${used.map(([name, share]) => `${name} for ${percent(share)}`).join(" and ")} of the travel.`
    );
  },

  "slow-sampling": (standing) => {
    const { usage } = standing;
    const periodUs = samplePeriodUsOf(standing) ?? 0;
    const typicalStep = sumOf(usage, "speedStepCubed") / sumOf(usage, "speedStepSquared");
    const coarse = periodUs > 5_000 && typicalStep > COARSEST_SPEED_STEP * (usage.maxima.speed ?? 0);
    return (
      sumOf(usage, "travel") > 0 &&
      (periodUs >= SLOWEST_USEFUL_PERIOD_US || coarse) &&
      `One sample every ${duration(periodUs / SECOND_US)} is too slow to follow the axis's accelerations. Life goes with load cubed, so the figure is rough, and optimistic where peaks are missed. Sample at 10 ms or faster.`
    );
  },

  "noisy-motion": ({ axis, usage }) => {
    const share = Math.sqrt(sumOf(usage, "forceNoiseSquared") / sumOf(usage, "forceSquared"));
    return (
      axis.screw &&
      share > MOST_FORCE_NOISE &&
      `Noise in the position, the speed or their time stamps makes up about ${percent(Math.min(1, share))} of the force, so consumed life is overstated. Send more digits, or state the period with periodMs or samplePeriod.`
    );
  },

  "coarse-motion": ({ usage }) =>
    sumOf(usage, "coarseTravel") > COARSE_SHARE_OF_NOTE * sumOf(usage, "travel") &&
    "The position or speed is so coarse that its acceleration had to be smoothed over 50 ms or more. Short peaks of force are lost, so the life figure is rough. Send more digits.",

  clipped: ({ usage }) =>
    sumOf(usage, "clippedTravel") > 0 &&
    `The load signal sat at its limit for ${percent(sumOf(usage, "clippedTravel") / sumOf(usage, "travel"))} of the travel. The real load was higher, so consumed life is understated. Raise the drive's reference value.`,

  "torque-sign": ({ usage }) =>
    sumOf(usage, "reversals") > 1 &&
    sumOf(usage, "torqueByAcceleration") <
      OPPOSED_CORRELATION * Math.sqrt(sumOf(usage, "torqueSquared") * sumOf(usage, "accelerationSquared")) &&
    "Torque runs against acceleration, so its sign is probably opposite to the position's and the life figure is wrong. Give that signal scale: -1.",

  jumps: ({ usage }) =>
    sumOf(usage, "jumps") > 0 &&
    `The position made ${counted(sumOf(usage, "jumps"), "jump")} (homing, wrap-around or glitches), which did not count as travel. If there are many, check the units of position and speed.`,

  gaps: ({ gapSeconds, usage }) =>
    gapSeconds > GAP_SHARE_OF_NOTE * sumOf(usage, "observed") &&
    `No data came for ${duration(gapSeconds)} in all. Whatever the axis did then is not counted.`,

  "impossible-load": ({ usage }) =>
    sumOf(usage, "impossibleLoads") > 0 &&
    `${counted(sumOf(usage, "impossibleLoads"), "load value")} would have wrecked the part, and did not count. Check the signal's unit and the drive's fault codes.`,

  "tiny-load": ({ axis, parts, loadSource }) => {
    const lifetime = parts.find(({ component }) => component.name === "screw")?.lifetime;
    if (!axis.screw || !lifetime || (loadSource !== "force" && loadSource !== "torque")) return false;
    const peak = lifetime.maxima.load ?? Number.NaN;
    return (
      sumOf(lifetime, "rated") >= TRAVEL_TO_JUDGE_LOAD &&
      peak < LEAST_LIKELY_PEAK * axis.screw.dynamicRating &&
      `The load has never been above ${rounded(peak)} N, on a screw rated ${rounded(axis.screw.dynamicRating / 1000)} kN. That is too little to be likely, so the life may be far too long. Check the load signal's unit and scale, such as kN read as N.`
    );
  },

  "no-motion": ({ usage }) =>
    sumOf(usage, "motionless") > 0 &&
    `${counted(sumOf(usage, "motionless"), "sample")} had neither position nor speed, and did not count.`,

  misdated: ({ usage }) =>
    sumOf(usage, "misdated") > 0 &&
    `${counted(sumOf(usage, "misdated"), "sample")} had a time far from that of the others, or from this computer's clock, and did not count.`,

  "time-conflict": ({ usage }) =>
    sumOf(usage, "conflicting") > 0 &&
    "Some samples had a time that was already counted, but other values. They did not count. Look for stamps that are too coarse, two senders, or runs spliced into one file.",

  "clock-lag": ({ clockLagUs }) =>
    Math.abs(clockLagUs) > LAG_OF_NOTE_US &&
    `The samples' times are ${duration(Math.abs(clockLagUs) / SECOND_US)} ${clockLagUs > 0 ? "behind" : "ahead of"} this computer's clock, so the history is shifted by that much. Check both clocks, and the sender's time zone.`,

  "clock-step": ({ usage, clockOffsetUs }) =>
    sumOf(usage, "clockSteps") > 0 &&
    `The sender's clock was wrong or stepped (${counted(sumOf(usage, "clockSteps"), "time")}). Its samples still count, and are now moved ${duration(Math.abs(clockOffsetUs) / SECOND_US)} ${clockOffsetUs < 0 ? "back" : "forward"}. A step of an hour may be local time at a daylight-saving change: set signals.time.timeZone.`,
};

/** What a reader must know before trusting the figures. */
export function warningsOf(standing: Standing): Notice[] {
  const found: Notice[] = [];
  for (const code in CHECKS) {
    const message = CHECKS[code]!(standing);
    if (message) found.push({ code, message });
  }
  return [
    ...partWarnings(standing),
    ...splineWarnings(standing),
    ...found,
    ...standing.frictionWarnings,
    ...standing.axis.warnings,
  ];
}

function* partWarnings({ axis, parts, loadSource }: Standing): Iterable<Notice> {
  for (const { component, installation, unrecorded, lifetime, watchedSinceUs } of parts) {
    const name = PART_NAMES[component.name];
    if (unrecorded) {
      yield {
        code: "lead-changed",
        message: `The ${name} on record has a lead of ${rounded(componentFor(installation, axis).ratings().leadMm!)} mm, and the configuration another. Record its replacement, with the time, or put the lead back. Travel and load are still being counted.`,
      };
    }
    if (installation.recordedModel) yield modelDiffers(component.name, installation.recordedModel);
    const { fitted, priorUse } = installation;
    if (fitted && !priorUse && fitted.cutUs < (watchedSinceUs ?? Number.NaN) - UNWATCHED_OF_NOTE_US) {
      yield {
        code: "prior-use-missing",
        message: `The ${name} was fitted ${duration((watchedSinceUs! - fitted.cutUs) / SECOND_US)} before the monitoring began, and its consumed life leaves that time out. Record an estimate of its prior use.`,
      };
    }
    const unrated = 1 - sumOf(lifetime, "rated") / sumOf(lifetime, "running");
    if (unrated >= SHARE_OF_NOTE && (unrated < 1 || loadSource !== undefined)) {
      yield {
        code: "load-unknown",
        message: `The load was unknown for ${percent(unrated)} of the ${name}'s running. That share is missing from its consumed life.`,
      };
    }
  }
}
