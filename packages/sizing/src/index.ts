export { designLifeHours } from "./design-life.ts";
