import type { Encoding } from "../load/messages.ts";
import type { PlantAxis } from "../load/plant.ts";
import type { Broker } from "../rig/broker.ts";
import type { ProbedProcess } from "../rig/probed-process.ts";
import type { Scope } from "../rig/scope.ts";
import type { Settings } from "../settings.ts";

export interface Subscriber {
  process: ProbedProcess;
  /** The samples that it has counted so far, of axes that take turns. Cheap enough to ask while measuring. */
  progress(): Promise<number>;
  /** Throws unless it counted exactly this many samples of each axis. */
  verify(samplesEach: number): Promise<void>;
}

export interface Setting {
  scope: Scope;
  broker: Broker;
  axes: PlantAxis[];
  encoding: Encoding;
  settings: Settings;
}

/** A process that shows the probe its count. */
export function rival(name: string, process: ProbedProcess, axes: PlantAxis[]): Subscriber {
  const progress = async (): Promise<number> => (await process.usage()).samples;
  return {
    process,
    progress,
    async verify(samplesEach) {
      const [counted, sent] = [await progress(), samplesEach * axes.length];
      if (counted !== sent) throw new Error(`${name} counted ${counted} of ${sent} samples.`);
    },
  };
}
