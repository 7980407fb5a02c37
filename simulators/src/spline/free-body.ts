import type { ShaftState } from "./shaft-path.ts";

const GRAVITY = 9.80665;

/** A point mass at the end of a weightless shaft. In m, kg and N. */
export interface Payload {
  /** Until the program says otherwise. */
  mass: number;
  /** Radians above the horizontal, of the way in which the shaft extends. */
  incline: number;
  /** Along the shaft from the front nut, at position 0. */
  overhang: number;
  /** From the shaft's axis. At angle 0 it points level. */
  eccentricity?: number;
  /** About the shaft, in kg·m². Left out: that of the point mass. */
  inertia?: number;
  /** The guide's coefficient of friction, and its seals' drag. */
  friction?: number;
  resistance?: number;
  /** From the pivot of the arm that swings to the shaft. Default 0.4 m. */
  armLength?: number;
}

/** What one cause puts on the front nut: z is along the shaft, x is level and y completes the set. */
export interface Wrench {
  forceX: number;
  forceY: number;
  momentX: number;
  momentY: number;
  torque: number;
}

export interface FreeBody {
  /** What the drive must push with, toward higher positions. */
  thrust: number;
  /** The size of the shaft's acceleration across itself. */
  sideways: number;
  causes: Wrench[];
}

/** Newton's laws for the payload. `screwRadius` is lead ÷ 2π where the shaft is its own screw, signed by its hand. */
export function freeBody(payload: Payload, state: ShaftState, screwRadius: number): FreeBody {
  const { incline, overhang, eccentricity = 0, friction = 0, resistance = 0, armLength = 0.4 } = payload;
  const { stroke, turn, swing, mass } = state;
  const { inertia = mass * eccentricity ** 2 } = payload;
  const x = eccentricity * Math.cos(turn.position);
  const y = eccentricity * Math.sin(turn.position);
  const z = overhang + stroke.position;
  /** A force on the payload, with its moment r × F about the nut. */
  const acting = (forceX: number, forceY: number, forceZ: number): Wrench => ({
    forceX,
    forceY,
    momentX: y * forceZ - z * forceY,
    momentY: z * forceX - x * forceZ,
    torque: x * forceY - y * forceX,
  });

  // Not the cosine, which is not quite 0 for an upright shaft.
  const weightAcross = mass * GRAVITY * Math.sin(Math.PI / 2 - Math.abs(incline));
  const alongShaft = mass * (stroke.acceleration + GRAVITY * Math.sin(incline));
  const thrust = alongShaft + (friction * Math.abs(weightAcross) + resistance) * Math.sign(stroke.speed);
  const inward = armLength * swing.speed ** 2;
  const onward = armLength * swing.acceleration;
  const whirl = mass * turn.speed ** 2;
  const lag = mass * turn.acceleration;
  return {
    thrust,
    sideways: Math.sqrt(inward * inward + onward * onward),
    causes: [
      acting(0, -weightAcross, 0),
      acting(0, 0, -alongShaft),
      acting(mass * inward, -mass * onward, 0),
      // An eccentric payload is flung outward, and lags behind a turn that gathers speed.
      { ...acting(whirl * x + lag * y, whirl * y - lag * x, 0), torque: -inertia * turn.acceleration },
      { forceX: 0, forceY: 0, momentX: 0, momentY: 0, torque: thrust * screwRadius },
    ],
  };
}
