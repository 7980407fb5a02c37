import type { PlantSpec } from "@raceway/config";
import type { Logger } from "pino";
import type { BehaviorSubject } from "rxjs";
import type { Fleet } from "./fleet/fleet.ts";
import type { Links } from "./sources/links.ts";

/** What every part of a running monitor works with. */
export interface Surroundings {
  /** The configuration that is running. */
  plant$: BehaviorSubject<PlantSpec>;
  dataFolder: string;
  /** The address that it listens on. */
  host: string;
  log: Logger;
  nowUs(): number;
}

/** The same, for a part that works on the twins themselves. */
export interface FleetSurroundings extends Omit<Surroundings, "nowUs"> {
  fleet: Fleet;
}

/** The same again, for a part that runs the fleet's sources. */
export interface SourceSurroundings extends FleetSurroundings {
  links: Links;
}
