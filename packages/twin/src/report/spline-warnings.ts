import type { Notice } from "@raceway/config";
import { PART_NAMES } from "../components/names.ts";
import { millimetres, percent } from "../figures.ts";
import { sumOf } from "../ledger/tally.ts";
import type { Standing } from "./standing.ts";

const TERMS = [
  ["radial", "radial load", "radialForce"],
  ["moment", "moment", "moment"],
  ["splineTorque", "torque", "splineTorque"],
] as const;

/** What is missing from a spline's figures. */
export function* splineWarnings({ axis, parts, usage, window }: Standing): Iterable<Notice> {
  const spline = parts.find(({ component }) => component.name === "spline");
  if (!spline || !axis.spline || window.length === 0) return;

  const missing = TERMS.filter(([column]) => Number.isNaN(window[column][window.length - 1]));
  const hasPayload = !Number.isNaN(window.mass[window.length - 1]);
  const remedy = `Send ${missing.map(([, , signal]) => signal).join(" and ")}, or give ${hasPayload ? "load.overhang" : "load.mass"}.`;
  if (missing.length === TERMS.length) {
    yield { code: "no-load", message: `The spline's load is unknown, so its life is not counted. ${remedy}` };
  } else if (missing.length > 0) {
    const names = missing.map(([, name]) => name).join(" and ");
    yield { code: "spline-load-incomplete", message: `The spline's life leaves out its ${names}. ${remedy}` };
  } else if (sumOf(spline.lifetime, "rated") > 0 && spline.lifetime.maxima.load! < 1e-6) {
    yield {
      code: "spline-load-incomplete",
      message:
        "A payload on the axis of an upright shaft does not load the spline. Give load.eccentricity, or send lateralAcceleration.",
    };
  }

  const tooHot = sumOf(spline.lifetime, "unratedHeat") / sumOf(spline.lifetime, "rated");
  if (tooHot > 0) {
    yield {
      code: "outside-rating",
      message: `For ${percent(tooHot)} of its travel the spline was hotter than its rating covers (100 °C, or its table of temperature factors), so its life is optimistic. Seals and retainers are for 80 °C at most.`,
    };
  }

  for (const { component } of parts.filter(({ unseen }) => unseen)) {
    const signals = component.name === "splineBearing" ? "splineSpeed or splineAngle" : "position or speed";
    const others =
      axis.screwSpline && component.name === "splineBearing"
        ? " The other parts' lives leave out the shaft's turning."
        : "";
    yield {
      code: "motion-unknown",
      message: `The ${PART_NAMES[component.name]}'s life is not counted.${others} Send ${signals}.`,
    };
  }

  const atZero = axis.spline.spanAtZero ?? axis.load.overhang;
  if (atZero === undefined || usage.maxima.speed === undefined) return;
  const lowest = usage.minima.position;
  if (lowest === undefined) {
    yield {
      code: "position-estimated",
      message:
        "There is no position signal, so the shaft's free length comes from integrated speed, with 0 at its most retracted.",
    };
  } else if (atZero + lowest < -0.001) {
    yield {
      code: "position-negative",
      message: `The position reached ${millimetres(lowest)}, which would put the shaft's end inside the nut, so its loads and speed limit are wrong. The position must grow as the shaft extends: give that signal a scale or an offset.`,
    };
  }
}
