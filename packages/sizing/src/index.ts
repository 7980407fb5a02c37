export { designLifeHours } from "./design-life.ts";
export type { Candidate, Relubrication, Selection, SizingCheck, SizingReport } from "./report.ts";
export { sizeAxis, sizeConfiguredAxis } from "./size-axis.ts";
