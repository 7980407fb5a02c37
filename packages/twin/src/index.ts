export type { Columns, Frame } from "./frame.ts";
