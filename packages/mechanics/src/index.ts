export * from "./axial-force.ts";
export * from "./relubrication.ts";
export * from "./screw-life.ts";
export * from "./screw-limits.ts";
export * from "./units.ts";
