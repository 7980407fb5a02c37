export { orderKeysOf } from "./alternatives.ts";
export { designLifeHours } from "./design-life.ts";
export { type DesignProfile, designProfile } from "./design-profile.ts";
export type { Candidate, Relubrication, Selection, SizingCheck, SizingReport } from "./report.ts";
export { sizeAxis, sizeConfiguredAxis } from "./size-axis.ts";
export { catalogNotesOn, diameterOf, type Substitute, substitutesFor } from "./substitutes.ts";
