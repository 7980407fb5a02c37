import type { ClusterSpec } from "./cluster.ts";
import type { InfluxSpec } from "./influx.ts";
import type { MaintenanceSpec, WindowSpec } from "./maintenance.ts";
import type { NotificationsSpec } from "./notifications.ts";
import type { WebSpec } from "./web.ts";
/**
 * A configuration, resolved to plain numbers: m, N, N·m, kg, s, rad/s, and °C. What is not known is left out.
 * The store keeps each axis's spec as JSON, so fields may be added here but never renamed or given another meaning.
 */

import type { BaselineSpec } from "./baseline.ts";
import type { DesignSpec } from "./design/spec.ts";
import type { OutputsSpec } from "./outputs.ts";
import type { SourceSpec } from "./sources/source.ts";

export const SIGNAL_NAMES = [
  "position",
  "speed",
  "force",
  "torque",
  "current",
  "temperature",
  "radialForce",
  "moment",
  "splineTorque",
  "splineSpeed",
  "splineAngle",
  "screwNutSpeed",
  "lateralAcceleration",
  "mass",
  "lubricated",
] as const;
export type SignalName = (typeof SIGNAL_NAMES)[number];

export const SPEED_SIGNALS: readonly SignalName[] = ["speed", "splineSpeed", "screwNutSpeed"];

/** The signals from which the axial force is found. */
export const LOAD_SIGNALS = ["force", "torque", "current"] as const;

export const PAYLOAD_FORMATS = [
  "json",
  "kepware",
  "opcua-pubsub",
  "siemens-edge",
  "beckhoff",
  "telegraf",
  "line-protocol",
  "value",
] as const;
export type PayloadFormat = (typeof PAYLOAD_FORMATS)[number];

/** What the planner works with where `maintenance` says nothing. Catalogs advise an inspection every 2 to 3 months. */
export const STANDARD_MAINTENANCE: MaintenanceSpec = {
  windows: [],
  daysOff: [],
  groupWithin: 7 * 86_400,
  inspectEvery: 91 * 86_400,
  leadTime: 56 * 86_400,
  orders: [],
};

export const STANDARD_WINDOW: WindowSpec = { days: [1, 2, 3, 4, 5], from: 8 * 3600, to: 16 * 3600 };

/** A `TZ` that names no zone leaves the runtime on UTC, under no name or a name that it cannot use. */
export function hostTimeZone(): string {
  const { timeZone } = new Intl.DateTimeFormat().resolvedOptions();
  return timeZone && timeZone !== "Etc/Unknown" ? timeZone : "UTC";
}

export interface PlantSpec {
  sources: Record<string, SourceSpec>;
  axes: AxisSpec[];
  outputs?: OutputsSpec;
  web?: WebSpec;
  influx?: InfluxSpec;
  notifications?: NotificationsSpec;
  maintenance?: MaintenanceSpec;
  cluster?: ClusterSpec;
}

export interface AxisSpec {
  id: string;
  formerId?: string;
  name: string;
  machine?: string;
  /** Axes of one type are compared with each other. */
  type?: string;
  /** A key of `sources`. Left out: the embedded broker. */
  source?: string;
  /** On an MQTT source only, where it is always given. It may hold wildcards. */
  topic?: string;
  /** Left out: told from each message. */
  format?: PayloadFormat;
  /** Only values with these tags or fields are read. */
  where?: Record<string, string>;
  /** Where Siemens Industrial Edge sends its names. Left out: it follows from `topic`. */
  metadataTopic?: string;
  /** On a Sparkplug source only: GROUP/NODE or GROUP/NODE/DEVICE. */
  device?: string;
  /** 0.9, 0.95, 0.96, 0.97, 0.98 or 0.99. */
  reliability: number;
  /** An axis has a screw, a spline, or both. */
  screw?: ScrewSpec;
  spline?: SplineSpec;
  /** The screw and the spline are one shaft with two driven nuts. It moves at hand · (n₁ − n₂) · lead. */
  screwSpline?: { hand: 1 | -1 };
  /** The screw's fixed bearing. */
  support?: BearingSpec;
  /** The bearing of a rotating screw nut. */
  screwBearing?: BearingSpec;
  /** The bearing of a rotating spline nut. */
  splineBearing?: BearingSpec;
  design?: DesignSpec;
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
  /** Of a hollow shaft, whose `rootDiameter` is that of the solid bar that bends alike. */
  bore?: number;
  /** For 10⁶ revolutions, after the hardness correction. */
  dynamicRating: number;
  staticRating?: number;
  lead: number;
  nominalDiameter?: number;
  /** On a hollow screw spline, that of the solid bar which bends as the tube does. */
  rootDiameter?: number;
  nutLength?: number;
  preload: number;
  loadFactor: number;
  method: "iso3408" | "larger-direction" | "pooled";
  mounting?: "fixed-fixed" | "fixed-supported" | "supported-supported" | "fixed-free";
  span?: number;
  /** The position, as the axis reports it, at which the nut would stand at the thrust bearing. */
  thrustBearingAt?: number;
  /** With their safety factors. One whose inputs are missing is left out. */
  limits: {
    criticalSpeed?: number;
    /** From DN, or a rotating nut's own limit where that is lower. */
    nutSpeed?: number;
    /** Over the whole span. */
    bucklingLoad?: number;
    /** `static-load` is raised when C₀ ÷ peak force falls below this. */
    staticSafety: number;
  };
  lubrication: LubricationSpec;
}

export interface SplineSpec {
  model?: string;
  /** Of one nut, for 50 km. */
  dynamicRating: number;
  staticRating?: number;
  staticTorque?: number;
  /** Of the nut, or of the touching nuts together. Spaced nuts carry a moment as a couple, and have none. */
  staticMoment?: number;
  /** K, in 1/m: the load that a moment on the nut, or on the touching nuts, is equal to. */
  momentFactor?: number;
  /** k_T, in 1/m: the load that a torque on one nut is equal to. */
  torqueFactor?: number;
  nuts: number;
  /** Left out: the nuts touch. */
  nutSpacing?: number;
  nutLength?: number;
  /** f_C. */
  contactFactor: number;
  loadFactor: number | "by-speed";
  /** f_T above 100 °C, as [°C, factor] in rising order. Left out: travel there is outside the rating. */
  temperatureFactors?: [number, number][];
  preload: number;
  mounting?: ScrewSpec["mounting"];
  /** A constant free length, or else the one at position 0, which then grows with the position. */
  span?: number;
  spanAtZero?: number;
  shaft?: SplineShaftSpec;
  /** `static-load` is raised when the static safety falls below this. */
  staticSafety: number;
  lubrication: LubricationSpec;
}

/** In m, m³ and m⁴. */
export interface SplineShaftSpec {
  rootDiameter: number;
  /** I, Z, Ip and Zp. */
  areaMoment: number;
  sectionModulus: number;
  polarMoment: number;
  polarModulus: number;
}

export interface BearingSpec {
  model?: string;
  /** For 10⁶ revolutions. */
  dynamicRating: number;
  /** For a set that is stronger one way, where the user has named the way: its rating against a negative force. */
  reverseRating?: number;
  staticRating?: number;
  /** `static-load` is raised above this force; without it, below `staticSafety`. */
  permissibleLoad?: number;
  staticSafety: number;
  preload: number;
  /** A steady radial load on a 60° set, such as a belt's pull. */
  radialLoad?: number;
  /** Of a spline nut's bearing, which carries a moment over it. */
  diameter?: number;
  loadFactor: number;
  method: ScrewSpec["method"];
  /** With the lubricant in use. */
  maxSpeed?: number;
  /** Catalogs print no interval for these bearings, so there is one only where the user gives it. */
  lubrication?: LubricationSpec;
}

export interface LubricationSpec {
  type: "grease" | "semi-fluid" | "oil";
  lubricant?: string;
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
  /** The allowance for a vertical axis that the refill has, if any. */
  verticalFactor?: number;
  /** One pulse of a central system, in m³. */
  pistonVolume?: number;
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
  /** Set by a calibration. Where it is, friction in service is followed against `frictionTorque` and `viscousFriction`. */
  baseline?: BaselineSpec;
}

export interface LoadSpec {
  mass?: number;
  /** Radians above the horizontal. */
  incline: number;
  friction: number;
  resistance: number;
  /** From the front spline nut to the payload, at position 0. */
  overhang?: number;
  /** From the shaft's axis to the payload. */
  eccentricity?: number;
  /** The payload's, about the shaft. Left out: mass · eccentricity². */
  inertia?: number;
}

export interface SignalSpec {
  from: string;
  /** On an MQTT source. Left out: the axis's. */
  topic?: string;
  /** In addition to the axis's. */
  where?: Record<string, string>;
  /** Already worked into `unit`, `scale` and `bits`. */
  preset?: "cia402" | "profidrive";
  /** The raw value is a signed word of this width, even where it is delivered as an unsigned one. */
  bits?: 16 | 32;
  /** As the user wrote it. Left out: the unit in a column's header, else the default. */
  unit?: string;
  /** The value in `unit` is raw × scale + offset. */
  scale: number;
  offset: number;
  signed: boolean;
  /** In SI: the span after which a position starts over, and the magnitude at which a load signal ends. */
  wrapsAt?: number;
  clipsAt?: number;
  /** For `time` only: how to read dates that carry no zone, and dates such as 01/02/2026. */
  timeZone?: string;
  dateOrder?: "dmy" | "mdy";
  decimalMark?: "point" | "comma";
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
  /** A life ratio, and the observed time before it is judged. Left out: the standard ones. */
  designExceeded?: { below?: number; after?: number };
}

export interface Levels {
  warning: number;
  alarm: number;
}
