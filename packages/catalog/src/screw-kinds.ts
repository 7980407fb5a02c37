export const SCREW_PROCESSES = ["rolled", "peeled", "ground"] as const;
export type ScrewProcess = (typeof SCREW_PROCESSES)[number];

export const SCREW_STYLES = [
  "flanged",
  "flanged-stock",
  "keyed",
  "threaded",
  "double",
  "offset-preload",
  "rotating",
  "safety",
  "high-load",
] as const;
export type ScrewStyle = (typeof SCREW_STYLES)[number];
