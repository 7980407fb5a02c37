import { millingTrack, type Track } from "./tape.ts";

export interface PlantAxis extends Track {
  id: string;
}

/** Of the screw below, in m. */
export const LEAD = 0.01;

/** What `mixedDutyAxis` simulates, with a support bearing and all that the speed and load alarms need. */
export const MECHANICS = {
  screw: { model: "R32-10K5-DEB-x", preload: "3 %", loadFactor: 1.2, mounting: "fixed-supported", span: "1200 mm" },
  support: { model: "WBK25DF" },
  drive: {
    inertia: "25 kg cm2",
    frictionTorque: "0.6 N m",
    viscousFriction: "0.001 N m s/rad",
    efficiency: 0.9,
    backEfficiency: 0.8,
  },
  load: { mass: "300 kg", friction: 0.003, resistance: "15 N" },
};

export function plantOf(count: number): PlantAxis[] {
  return Array.from({ length: count }, (_, at) => ({ id: `axis-${at}`, ...millingTrack(at) }));
}

/** How the monitor gets the axes' signals: a source, and each axis's keys for it. */
export interface Wiring {
  source: object;
  keysOf?(axis: PlantAxis): object;
}

/** The text of a configuration file, with any further `blocks`. */
export function configurationOf(axes: PlantAxis[], wiring?: Wiring, blocks?: object): string {
  const configured = axes.map((axis) => ({
    id: axis.id,
    ...MECHANICS,
    ...(wiring && { source: "plant", ...wiring.keysOf?.(axis) }),
  }));
  return JSON.stringify(
    { version: 1, sources: wiring && { plant: wiring.source }, axes: configured, ...blocks },
    null,
    1,
  );
}
