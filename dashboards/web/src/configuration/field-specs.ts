import type { AxisKind, PartKey } from "./draft.ts";
import type { FieldSpec } from "./fields.tsx";

export const KIND_TITLES: Record<AxisKind, string> = {
  screw: "Ball screw",
  spline: "Ball spline",
  screwSpline: "Ball screw spline",
  both: "Screw and spline, on two shafts",
};

export const PART_TITLES: Record<PartKey, string> = {
  screw: "Screw",
  spline: "Spline",
  screwSpline: "Screw spline",
  support: "Support bearing",
};

/** The signals, with the unit that each is read in unless another is given. */
export const SIGNALS: Record<string, [title: string, unit: string]> = {
  time: ["Time", "ms"],
  position: ["Position", "mm"],
  speed: ["Speed", "mm/s"],
  force: ["Axial force", "N"],
  torque: ["Motor torque", "N m"],
  current: ["Motor current", "A"],
  temperature: ["Temperature", "°C"],
  radialForce: ["Radial force", "N"],
  moment: ["Moment", "N m"],
  splineTorque: ["Spline torque", "N m"],
  splineSpeed: ["Spline speed", "rpm"],
  splineAngle: ["Spline angle", "deg"],
  screwNutSpeed: ["Screw nut speed", "rpm"],
  lateralAcceleration: ["Lateral acceleration", "m/s²"],
  mass: ["Payload", "kg"],
  lubricated: ["Lubrication pump", ""],
};

function under(block: string, specs: FieldSpec[]): FieldSpec[] {
  return specs.map((spec) => ({ ...spec, path: `${block}.${spec.path}` }));
}

const RATINGS = [
  { path: "dynamicRating", label: "Dynamic rating C", example: "25 kN" },
  { path: "staticRating", label: "Static rating C0", example: "60 kN" },
];
const SCREW_RATINGS = [
  ...RATINGS,
  { path: "lead", label: "Lead", example: "10 mm" },
  { path: "nominalDiameter", label: "Nominal diameter", example: "32 mm" },
  { path: "rootDiameter", label: "Root diameter", example: "27.8 mm" },
  { path: "dnLimit", label: "DN limit", example: "70000" },
];
const SPLINE_RATINGS = [
  ...RATINGS,
  { path: "dynamicTorque", label: "Dynamic torque CT", example: "58 N m" },
  { path: "staticTorque", label: "Static torque C0T", example: "63 N m" },
  { path: "staticMoment", label: "Static moment MA", example: "118 N m" },
  { path: "rootDiameter", label: "Root diameter", example: "19 mm" },
];

export const OWN_RATINGS: Record<PartKey, FieldSpec[]> = {
  screw: under("screw", SCREW_RATINGS),
  spline: under("spline", SPLINE_RATINGS),
  screwSpline: [
    ...under("screwSpline.screw", SCREW_RATINGS).map((spec) => ({ ...spec, label: `Screw: ${spec.label}` })),
    ...under("screwSpline.spline", SPLINE_RATINGS).map((spec) => ({ ...spec, label: `Spline: ${spec.label}` })),
  ],
  support: under("support", [...RATINGS, { path: "maxSpeed", label: "Speed limit", example: "4500 rpm" }]),
};

const MOUNTING = {
  path: "mounting",
  label: "Mounting",
  options: {
    "": "Not known",
    "fixed-fixed": "Fixed, fixed",
    "fixed-supported": "Fixed, supported",
    "supported-supported": "Supported, supported",
    "fixed-free": "Fixed, free",
  },
};
const SHAFT = [
  MOUNTING,
  { path: "span", label: "Span", example: "1200 mm", hint: "The longest unsupported length of shaft" },
  { path: "preload", label: "Preload", example: "3 %", hint: "A share of C, or a force" },
  { path: "loadFactor", label: "Load factor", example: "1.2", hint: "For shock and vibration" },
];

export const FITTING: Record<PartKey, FieldSpec[]> = {
  screw: under("screw", SHAFT),
  spline: under("spline", [
    ...SHAFT,
    { path: "nuts", label: "Nuts", example: "2" },
    { path: "nutSpacing", label: "Nut spacing", example: "150 mm", hint: "Empty: they touch" },
  ]),
  screwSpline: under("screwSpline", SHAFT),
  support: [],
};

export function lubricationOf(part: PartKey): FieldSpec[] {
  return under(`${part}.lubrication`, [
    {
      path: "type",
      label: "Type",
      options: { "": "Usual (grease)", grease: "Grease", "semi-fluid": "Semi-fluid grease", oil: "Oil" },
    },
    { path: "lubricant", label: "Product", example: "G05" },
    { path: "interval", label: "Travel between refills", example: "150 km" },
    { path: "calendarTime", label: "Time between refills", example: "6 months" },
    { path: "quantity", label: "One refill", example: "2.5 g" },
    { path: "pistonVolume", label: "One pulse", example: "0.03 cm3", hint: "Of a central system" },
  ]);
}

export const DRIVE = under("drive", [
  { path: "ratio", label: "Ratio", example: "1", hint: "Motor turns for one screw turn" },
  { path: "inertia", label: "Inertia", example: "25 kg cm2", hint: "All that rotates, at the motor" },
  { path: "frictionTorque", label: "Friction torque", example: "0.6 N m" },
  { path: "efficiency", label: "Efficiency", example: "0.9" },
  { path: "ratedTorque", label: "Rated torque", example: "12 N m", hint: "For a signal in %" },
  { path: "torqueConstant", label: "Torque constant", example: "1.4 Nm/A", hint: "For a current in A" },
]);

export function loadOf(kind: AxisKind): FieldSpec[] {
  const guides = [
    { path: "friction", label: "Guide friction", example: "0.003" },
    { path: "resistance", label: "Seal and cover drag", example: "15 N" },
  ];
  const arm = [
    { path: "overhang", label: "Overhang", example: "125 mm", hint: "From the front nut, at position 0" },
    { path: "eccentricity", label: "Eccentricity", example: "50 mm" },
  ];
  return under("load", [
    { path: "mass", label: "Moving mass", example: "300 kg" },
    {
      path: "orientation",
      label: "Orientation",
      example: "vertical",
      hint: "horizontal, vertical or an angle",
      suggestions: ["horizontal", "vertical", "-90 deg"],
    },
    ...(kind === "spline" ? [] : guides),
    ...(kind === "screw" ? [] : arm),
  ]);
}
