import { fromRpm } from "@raceway/mechanics";
import { HIWIN_SCREWS, type ScrewRow } from "./data/hiwin-screws.ts";
import type { ScrewProcess, ScrewStyle } from "./screw-kinds.ts";

/** A nut on its shaft, in m, N, N/m and rad/s. What the maker does not print is undefined. */
export interface CatalogScrew {
  maker: string;
  /** Not a key: `process`, `style` and `ballDiameter` tell parts of one name apart. */
  model: string;
  process: ScrewProcess;
  style: ScrewStyle;
  /** The diameter in the name, which may be above the nominal one. */
  size: number;
  nominalDiameter: number;
  lead: number;
  circuits?: number;
  ballDiameter?: number;
  rootDiameter?: number;
  nutLength: number;
  dynamicRating: number;
  staticRating: number;
  stiffness?: number;
  /** A rotating nut's own limit. */
  maxSpeed?: number;
  /** In mm·rpm: the low end of the printed range. */
  dnLimit: number;
  /** A rotating nut's own bearing. */
  bearing?: { dynamicRating: number; staticRating: number };
  /** Corrections and doubts, for whoever uses the part. */
  notes: string[];
}

function fromRow(row: ScrewRow): CatalogScrew {
  // biome-ignore format: the table's columns
  const [model, process, style, size, nominal, lead, circuits, ball, root, nutLength, dynamicRating, staticRating,
    stiffness, maxRpm, dnLimit, bearingDynamic, bearingStatic, ...notes] = row;
  return {
    maker: "HIWIN",
    model,
    process,
    style,
    size: size / 1000,
    nominalDiameter: nominal / 1000,
    lead: lead / 1000,
    circuits: circuits ?? undefined,
    ballDiameter: ball ? ball / 1000 : undefined,
    rootDiameter: root ? root / 1000 : undefined,
    nutLength: nutLength / 1000,
    dynamicRating,
    staticRating,
    stiffness: stiffness ? stiffness * 1e6 : undefined,
    maxSpeed: maxRpm ? fromRpm(maxRpm) : undefined,
    dnLimit,
    bearing:
      bearingDynamic && bearingStatic ? { dynamicRating: bearingDynamic, staticRating: bearingStatic } : undefined,
    notes,
  };
}

export const SCREWS: readonly CatalogScrew[] = HIWIN_SCREWS.map(fromRow);
