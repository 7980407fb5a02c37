// GET  /api/v1/axes/:id/duty?from&to               dutyReport
// GET  /api/v1/axes/:id/duty.html?from&to          the same as one page, as a download
// GET  /api/v1/axes/:id/duty/design.yaml?from&to   dutyReport.fieldDuty.designYaml, as a download
// GET  /api/v1/axes/:id/duty/phases.csv?from&to    dutyReport.fieldDuty.phasesCsv, as a download
// GET  /api/v1/axes/:id/duty/what-if?from&to&...   whatIfQuery, answered by whatIf. 400 says why it cannot be rated
// GET  /api/v1/axes/:id/duty/peers                 dutyComparison of the axis's type, which may have only this axis
// GET  /api/v1/duty/types                          dutyComparison[], of the types with two axes or more
import { z } from "zod";
import { componentName, figure, instant } from "./common.ts";
import { loadBand } from "./spectrum.ts";

const sentence = z.string().describe("Ready to show");
const notice = z.object({ code: z.string(), message: z.string() });

const dutyQuantity = z.enum([
  "meanLoad",
  "peakLoad",
  "meanSpeed",
  "peakSpeed",
  "peakAcceleration",
  "stroke",
  "cyclesPerMinute",
  "movingShare",
  "hoursPerDay",
  "temperature",
  "life",
]);
export type DutyQuantity = z.infer<typeof dutyQuantity>;

const dutyRow = z.object({
  quantity: dutyQuantity,
  label: z.string(),
  unit: z.enum(["N", "mm/s", "m/s²", "mm", "1/min", "%", "h/day", "°C", "h"]).describe("Of design and field"),
  design: figure,
  field: figure,
  designMissing: z.string().nullable().describe("Why design is null"),
  fieldMissing: z.string().nullable().describe("Why field is null"),
  ratio: figure.describe("Field ÷ design. Null for a temperature"),
  exceeded: z.boolean().describe("The field is clearly harder on the part than the design"),
});
export type DutyRow = z.infer<typeof dutyRow>;

const lifeFactor = z.object({
  cause: z.enum(["load", "speed", "movingShare", "hoursPerDay"]),
  label: z.string(),
  factor: figure.describe("What this alone does to the life: 0.5 halves it"),
  share: figure.describe("Of the whole difference: |ln factor| ÷ the sum of them"),
  sentence,
});
export type LifeFactor = z.infer<typeof lifeFactor>;

const dutyVerdict = z.object({
  status: z.enum(["exceeded", "as-designed", "lighter", "no-design", "unknown"]),
  headline: sentence,
  explanation: sentence.nullable().describe("The main cause, and peaks beyond the design's"),
  qualifications: z.array(sentence).describe("Why the verdict is provisional. Empty when the data carries it"),
  lifeRatio: figure.describe("In hours, as design.lifeRatio of the axis report: load × speed × movingShare"),
  calendarLifeRatio: figure.describe("In years: lifeRatio × hoursPerDay. Where known, the verdict goes by it"),
  factors: z.array(lifeFactor).describe("Empty without a life ratio"),
});
export type DutyVerdict = z.infer<typeof dutyVerdict>;

const loadSpeedMap = z.object({
  cells: z
    .array(
      z.object({
        fromN: z.number(),
        toN: z.number(),
        fromMmPerS: z.number(),
        toMmPerS: z.number(),
        travelShare: z.number(),
        damageShare: z.number(),
      }),
    )
    .describe("By magnitude. Edges rise in steps of √2, but the lowest cells start at 0. Empty cells are left out"),
  loadLimits: z.array(z.object({ label: z.string(), loadN: z.number(), isDesign: z.boolean() })),
  speedLimits: z.array(z.object({ label: z.string(), speedMmPerS: z.number(), isDesign: z.boolean() })),
  designPoints: z.array(z.object({ loadN: z.number(), speedMmPerS: z.number() })).describe("The design's phases"),
});
export type LoadSpeedMap = z.infer<typeof loadSpeedMap>;

const partDuty = z.object({
  component: componentName,
  label: z.string(),
  model: z.string().nullable(),
  running: z.enum(["travel", "revolutions"]).describe("What its travelShare figures are shares of"),
  meanLoadN: figure,
  peakLoadN: figure,
  staticSafety: figure,
  lifeHours: figure.describe("The whole life at the field duty, in hours of observed time"),
  lifeKm: figure,
  lifeYears: figure.describe("At the field's hours a day, or else the design's"),
  designLifeHours: figure.describe("At the design duty"),
  spectrum: z.array(loadBand).describe("By signed load, rising. Empty without a known load"),
  concentration: z
    .object({ travelShare: z.number(), damageShare: z.number(), aboveN: z.number(), sentence })
    .nullable()
    .describe("The heaviest loads, and the wear that they cause"),
  loadSpeed: loadSpeedMap.nullable().describe("Nuts only"),
  damageAlongStroke: z
    .object({ fromMm: z.number(), stepMm: z.number(), shares: z.array(z.number()), sentence })
    .nullable()
    .describe("Nuts only, and only with a position signal"),
});
export type PartDuty = z.infer<typeof partDuty>;

const strokeLengths = z.object({
  bands: z
    .array(
      z.object({
        fromMm: z.number(),
        toMm: z.number(),
        count: z.number(),
        countShare: z.number(),
        travelShare: z.number(),
      }),
    )
    .describe("Rising in equal ratios, without gaps. Empty until a stroke has ended in a reversal"),
  shortBelowMm: figure.describe("Shorter strokes do not take the balls all the way round"),
  designMm: figure,
  sentence,
});
export type StrokeLengths = z.infer<typeof strokeLengths>;

const method = z.enum(["iso3408", "larger-direction", "pooled"]);

const whatIfCheck = z.object({
  id: z.enum(["life", "critical-speed", "nut-speed", "bearing-speed", "static-safety", "buckling"]),
  label: z.string(),
  value: figure,
  limit: figure,
  bound: z.enum(["least", "most"]),
  unit: z.enum(["h", "rpm", "N", ""]),
  verdict: z.enum(["pass", "fail", "skipped"]),
  sentence: sentence.describe("The value against its limit, or what is missing"),
});
export type WhatIfCheck = z.infer<typeof whatIfCheck>;

export const whatIf = z.object({
  label: z.string().describe("What was changed"),
  component: componentName,
  model: z.string().nullable(),
  configuration: z.string().describe("The changed keys, as one line of YAML"),
  nominalDiameterMm: figure,
  dynamicRatingN: z.number(),
  preloadN: z.number(),
  loadFactor: figure,
  method: method.nullable(),
  lifeHours: figure,
  lifeKm: figure,
  lifeYears: figure,
  timesFitted: figure.describe("This life ÷ the fitted part's"),
  size: z.enum(["smaller", "same", "larger"]).nullable().describe("By diameter, beside the fitted part"),
  verdict: z.enum(["pass", "fail", "incomplete"]),
  checks: z.array(whatIfCheck),
  sentence: sentence.describe("Why it passes or fails, and what could not be checked"),
  notes: z.array(sentence),
});
export type WhatIf = z.infer<typeof whatIf>;

const day = z.union([z.iso.date(), z.iso.datetime({ offset: true })], {
  error: "must be a date, such as 2026-03-02, or a time with its zone",
});

export const dutyQuery = z.strictObject({
  from: day
    .optional()
    .describe("Widened to whole UTC days. Of history kept by the month, those months that begin in the range"),
  to: day.optional().describe("A date is included"),
});
export type DutyQuery = z.infer<typeof dutyQuery>;

const written = z.string().trim().min(1).max(100);

/** What is left out stays as it is fitted. Values are written as in the configuration. */
export const whatIfRequest = z.strictObject({
  component: componentName.optional().describe("Left out: the screw, or else the spline"),
  model: written.optional().describe("A catalog part. A screw must have the same lead"),
  ballDiameter: written.optional().describe("Where the model matches several parts: 3.969 mm"),
  process: written.optional().describe("Likewise: rolled"),
  style: written.optional().describe("Likewise: double"),
  preload: written.optional().describe("500 N, or 5 % of the rating"),
  loadFactor: written.optional().describe("1.5"),
  method: method.optional(),
});
export type WhatIfRequest = z.infer<typeof whatIfRequest>;

export const whatIfQuery = dutyQuery.extend(whatIfRequest.shape);

const fieldDuty = z.object({
  designYaml: z.string().describe("A design: block, to paste into an axis"),
  phasesCsv: z.string(),
  phaseCount: z.number(),
  notes: z.array(sentence),
});
export type FieldDuty = z.infer<typeof fieldDuty>;

export const dutyReport = z.object({
  axis: z.string(),
  name: z.string(),
  machine: z.string().nullable(),
  type: z.string().describe("What it is compared by across machines"),
  createdAt: instant,
  recordings: z.array(z.string()).describe("The names of the files. Empty in the monitor"),
  reliability: z.number().describe("Of every life here. 0.9 = 90 %"),
  component: componentName.describe("The nut whose loads the comparison shows"),
  basis: z.object({
    from: instant.nullable().describe("Null for a recording without dates, and without data"),
    to: instant.nullable(),
    observedSeconds: z.number(),
    movingSeconds: z.number(),
    coverage: figure.describe("Observed time ÷ the time from the first sample to the last"),
    travelKm: z.number(),
    samplePeriodMs: figure,
    loadSource: z.enum(["force", "torque", "motion"]).nullable(),
    simulatedShare: figure.describe("Of the travel"),
    importedShare: figure.describe("Of the travel"),
    sentence,
  }),
  assumptions: z.array(z.object({ label: z.string(), value: z.string() })).describe("The inputs behind the figures"),
  caveats: z.array(sentence).describe("What the method takes for granted, and what cannot be redone"),
  warnings: z.array(notice),
  verdict: dutyVerdict,
  comparison: z.array(dutyRow).describe("Design beside field: every quantity, in order"),
  parts: z.array(partDuty).describe("The compared nut comes first"),
  strokes: strokeLengths,
  whatIf: z
    .object({
      targetLifeHours: figure.describe("design.life, or else the fitted part's life at the design duty"),
      fitted: whatIf,
      chosen: whatIf.nullable().describe("The one that analyze was asked for"),
      variations: z.array(whatIf).describe("The fitted part with another preload, load factor or method"),
      candidates: z.array(whatIf).describe("Catalog parts that fail no check, smallest first. At most 12"),
      tried: z.number(),
      passed: z.number(),
      sentence: sentence.describe("About the candidates, or why there are none"),
      models: z
        .array(
          whatIfRequest
            .pick({ ballDiameter: true, process: true, style: true })
            .extend({ label: z.string(), model: z.string() }),
        )
        .describe("Every part that was tried, to choose from. All but the label goes into a what-if request"),
    })
    .nullable()
    .describe("Null until the nut has run under a known load"),
  fieldDuty: fieldDuty.nullable().describe("Null until the nut has run under a known load"),
});
export type DutyReport = z.infer<typeof dutyReport>;

const peerQuantity = z.enum(["meanLoadN", "peakLoadN", "meanSpeedMmPerS", "movingPercent", "kmPerDay", "lifeHours"]);
export type PeerQuantity = z.infer<typeof peerQuantity>;

export const dutyComparison = z.object({
  type: z.string(),
  sentence,
  axes: z.array(
    z.object({
      axis: z.string(),
      name: z.string(),
      machine: z.string().nullable(),
      observedHours: z.number(),
      compared: z.boolean().describe("False with too little data. It is then in no spread, and no outlier"),
      values: z.record(peerQuantity, figure),
      lifeRatio: figure,
    }),
  ),
  spreads: z
    .array(
      z.object({
        quantity: peerQuantity,
        label: z.string(),
        unit: z.string(),
        count: z.number(),
        lowest: z.number(),
        lowerQuartile: z.number(),
        median: z.number(),
        upperQuartile: z.number(),
        highest: z.number(),
      }),
    )
    .describe("A quantity that no axis has is left out"),
  outliers: z.array(
    z.object({ axis: z.string(), quantity: peerQuantity, value: z.number(), timesMedian: z.number(), sentence }),
  ),
});
export type DutyComparison = z.infer<typeof dutyComparison>;
