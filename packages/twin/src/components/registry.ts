import type { AxisSpec } from "@raceway/config";
import type { Installation } from "../ledger/installation.ts";
import type { Component } from "./component.ts";
import { Screw } from "./screw.ts";

/** A part as the ledger knows it. */
export function componentFor(installation: Installation): Component {
  return new Screw(installation.part);
}

/** The parts as they are configured now. */
export function componentsOf(axis: AxisSpec): Component[] {
  return [new Screw(axis.screw)];
}
