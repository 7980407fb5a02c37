export { InputError } from "./input-error.ts";
export * from "./spec.ts";
