/**
 * A configuration, resolved to plain numbers: m, N, N·m, kg, s, rad/s, and °C. What is not known is left out.
 * The store keeps each axis's spec as JSON, so fields may be added here but never renamed or given another meaning.
 */

export const SIGNAL_NAMES = ["position", "speed", "force", "torque", "current", "temperature"] as const;
export type SignalName = (typeof SIGNAL_NAMES)[number];

export interface PlantSpec {
  sources: Record<string, SourceSpec>;
  axes: AxisSpec[];
}

export interface SourceSpec {
  type: "mqtt";
  /** Without credentials, so that it can be logged. */
  url: string;
  username?: string;
  password?: string;
  /** Left out: try 5, then 3.1.1. */
  protocolVersion?: "3.1.1" | "5";
  clientId?: string;
  /** Absolute paths of PEM files. */
  tls?: { ca?: string; cert?: string; key?: string };
}

export interface AxisSpec {
  id: string;
  formerId?: string;
  name: string;
  machine?: string;
  /** A key of `sources`. Left out: the embedded broker. */
  source?: string;
  topic: string;
  /** 0.9, 0.95, 0.96, 0.97, 0.98 or 0.99. */
  reliability: number;
  screw: ScrewSpec;
  drive: DriveSpec;
  load: LoadSpec;
  /** Left out: every signal is read under its own name, in its default unit. */
  signals?: Partial<Record<SignalName | "time", SignalSpec>>;
  sampling: SamplingSpec;
  thresholds: Thresholds;
  /** Assumptions, skipped checks and catalog notes. They open the report's `warnings`. */
  warnings: Notice[];
}

export interface Notice {
  code: string;
  message: string;
}

export interface ScrewSpec {
  model?: string;
  /** For 10⁶ revolutions, after the hardness correction. */
  dynamicRating: number;
  staticRating?: number;
  lead: number;
  nominalDiameter?: number;
  rootDiameter?: number;
  nutLength?: number;
  preload: number;
  loadFactor: number;
  method: "iso3408" | "larger-direction" | "pooled";
  mounting?: "fixed-fixed" | "fixed-supported" | "supported-supported" | "fixed-free";
  span?: number;
  /** With their safety factors. One whose inputs are missing is left out. */
  limits: {
    criticalSpeed?: number;
    /** From DN, or a rotating nut's own limit where that is lower. */
    nutSpeed?: number;
    bucklingLoad?: number;
    /** `static-load` is raised when C₀ ÷ peak force falls below this. */
    staticSafety: number;
  };
  lubrication: LubricationSpec;
}

export interface LubricationSpec {
  type: "grease" | "semi-fluid" | "oil";
  /** Each interval is left out where it does not apply. */
  travel?: number;
  movingTime?: number;
  calendarTime?: number;
  /** How many times travel counts while it is outside the catalog's conditions. */
  severeFactor: number;
  /** Grease in kg and oil in m³, with the allowance for a vertical axis but without that for short strokes. */
  refillMass?: number;
  refillVolume?: number;
  /** The quantity is that of the nearest row of the table. */
  refillEstimated: boolean;
}

export interface DriveSpec {
  /** Motor turns per screw turn. */
  ratio: number;
  inertia?: number;
  frictionTorque: number;
  viscousFriction: number;
  efficiency: number;
  backEfficiency: number;
  torqueConstant?: number;
  ratedTorque?: number;
}

export interface LoadSpec {
  mass?: number;
  /** Radians above the horizontal. */
  incline: number;
  friction: number;
  resistance: number;
}

export interface SignalSpec {
  from: string;
  /** As the user wrote it. Left out: the unit in a column's header, else the default. */
  unit?: string;
  /** The value in `unit` is raw × scale + offset. */
  scale: number;
  offset: number;
  signed: boolean;
  /** For `time` only: how to read dates that carry no zone, and dates such as 01/02/2026. */
  timeZone?: string;
  dateOrder?: "dmy" | "mdy";
}

export interface SamplingSpec {
  period?: number;
  maxGap?: number;
  positionDeadband: number;
  plausibleSpeed: number;
}

export interface Thresholds {
  /** Shares of the limit. */
  speed: Levels;
  life: Levels;
  relubrication: Levels;
  temperature: Levels;
  /** How long a speed must last before it raises anything. */
  speedDelay: number;
  /** Left out: the longer of 60 s and the gap limit. */
  noData?: number;
}

export interface Levels {
  warning: number;
  alarm: number;
}
