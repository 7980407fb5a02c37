export * from "./deflection.ts";
export * from "./drive.ts";
export * from "./duty.ts";
export * from "./lead-error.ts";
export * from "./lubricant.ts";
export * from "./preload.ts";
export * from "./stiffness.ts";
