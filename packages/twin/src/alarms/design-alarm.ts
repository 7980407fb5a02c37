import type { AxisReport } from "@raceway/api";
import type { AxisSpec } from "@raceway/config";
import type { Standing } from "../report/standing.ts";
import type { AlarmBook } from "./book.ts";

export function reviewDesign(
  _standing: Standing,
  _components: AxisReport["components"],
  _axis: AxisSpec,
  _book: AlarmBook,
  _nowUs: number,
): void {}
