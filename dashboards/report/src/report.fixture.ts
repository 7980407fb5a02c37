import { dutyComparison, dutyReport } from "@raceway/api";

/** An axis that never moved. `text` stands wherever a user's words may reach. */
export function parkedReport(text = "Lift") {
  return dutyReport.parse({
    axis: text,
    name: text,
    machine: text,
    type: text,
    createdAt: "2026-03-02T10:00:00.000Z",
    recordings: [text],
    reliability: 0.9,
    component: "screw",
    basis: {
      from: null,
      to: null,
      observedSeconds: 0,
      movingSeconds: 0,
      coverage: null,
      travelKm: 0,
      samplePeriodMs: null,
      loadSource: null,
      simulatedShare: null,
      importedShare: null,
      sentence: text,
    },
    assumptions: [{ label: "Part", value: text }],
    caveats: [text],
    warnings: [{ code: "assumed", message: text }],
    verdict: {
      status: "unknown",
      headline: text,
      explanation: text,
      qualifications: [text],
      lifeRatio: null,
      calendarLifeRatio: null,
      factors: [],
    },
    comparison: [
      {
        quantity: "meanLoad",
        label: "Mean load",
        unit: "N",
        design: 1500,
        field: null,
        designMissing: null,
        fieldMissing: "The axis has not moved.",
        ratio: null,
        exceeded: false,
      },
    ],
    parts: [
      {
        component: "screw",
        label: "Ball screw",
        model: text,
        running: "travel",
        meanLoadN: null,
        peakLoadN: null,
        staticSafety: null,
        lifeHours: null,
        lifeKm: null,
        lifeYears: null,
        designLifeHours: null,
        spectrum: [],
        concentration: null,
        loadSpeed: { cells: [], loadLimits: [], speedLimits: [], designPoints: [] },
        damageAlongStroke: null,
      },
    ],
    strokes: { bands: [], shortBelowMm: null, designMm: null, sentence: text },
    whatIf: null,
    fieldDuty: null,
  });
}

/** Twice the design's load, so an eighth of its life. Its lowest cell, band and phase all touch 0. */
export function workingReport(text = "Lift") {
  const parked = parkedReport(text);
  const option = {
    label: text,
    component: "screw",
    model: text,
    configuration: text,
    nominalDiameterMm: 32,
    dynamicRatingN: 30_000,
    preloadN: 0,
    loadFactor: 1.2,
    method: "iso3408",
    lifeHours: 2512.3,
    lifeKm: 1234.5,
    lifeYears: 1.2,
    timesFitted: 1,
    size: "same",
    verdict: "fail",
    checks: [
      {
        id: "life",
        label: "Life",
        value: 2512.3,
        limit: 20_000,
        bound: "least",
        unit: "h",
        verdict: "fail",
        sentence: text,
      },
    ],
    sentence: text,
    notes: [text],
  };
  return dutyReport.parse({
    ...parked,
    verdict: {
      ...parked.verdict,
      status: "exceeded",
      lifeRatio: 0.125,
      factors: [
        { cause: "load", label: "Load", factor: 0.125, share: 1, sentence: text },
        { cause: "speed", label: "Speed", factor: 1, share: 0, sentence: text },
        { cause: "hoursPerDay", label: "Hours a day", factor: null, share: null, sentence: text },
      ],
    },
    comparison: [{ ...parked.comparison[0], field: 3000.4, fieldMissing: null, ratio: 2.0003, exceeded: true }],
    parts: [
      {
        ...parked.parts[0],
        spectrum: [
          { fromN: 0, toN: 2000, travelShare: 0.8, damageShare: 0.2 },
          { fromN: 2000, toN: 4000, travelShare: 0.2, damageShare: 0.8 },
        ],
        loadSpeed: {
          cells: [{ fromN: 0, toN: 200, fromMmPerS: 0, toMmPerS: 20, travelShare: 1, damageShare: 1 }],
          loadLimits: [{ label: "Static limit", loadN: 10_000, isDesign: false }],
          speedLimits: [
            { label: "Critical speed", speedMmPerS: 100, isDesign: false },
            { label: "Design peak", speedMmPerS: 1000, isDesign: true },
          ],
          designPoints: [{ loadN: 0, speedMmPerS: 0 }],
        },
        damageAlongStroke: { fromMm: -10, stepMm: 10, shares: [0, 0], sentence: text },
      },
    ],
    strokes: {
      ...parked.strokes,
      bands: [{ fromMm: 0, toMm: 1, count: 1, countShare: 1, travelShare: 1 }],
      designMm: 0,
    },
    whatIf: {
      targetLifeHours: 20_000,
      fitted: option,
      chosen: option,
      variations: [],
      candidates: [option],
      tried: 1,
      passed: 1,
      sentence: text,
      models: [],
    },
    fieldDuty: { designYaml: text, phasesCsv: text, phaseCount: 1, notes: [text] },
  });
}

/** Two machines that are alike, so every spread has no width. */
export function twins(text = "Lift") {
  const values = {
    meanLoadN: 0,
    peakLoadN: null,
    meanSpeedMmPerS: null,
    movingPercent: null,
    kmPerDay: null,
    lifeHours: 1000,
  };
  const spread = (quantity: string, unit: string, at: number) => ({
    quantity,
    label: quantity,
    unit,
    count: 2,
    lowest: at,
    lowerQuartile: at,
    median: at,
    upperQuartile: at,
    highest: at,
  });
  return dutyComparison.parse({
    type: text,
    sentence: text,
    axes: [text, "other"].map((axis) => ({
      axis,
      name: text,
      machine: null,
      observedHours: 1,
      compared: true,
      values,
      lifeRatio: null,
    })),
    spreads: [spread("meanLoadN", "N", 0), spread("lifeHours", "h", 1000)],
    outliers: [{ axis: text, quantity: "lifeHours", value: 1000, timesMedian: 1, sentence: text }],
  });
}
