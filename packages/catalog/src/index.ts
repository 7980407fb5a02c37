export * from "./lubricant-quantities.ts";
export * from "./screw-kinds.ts";
export * from "./screw-lookup.ts";
export * from "./screws.ts";
