import { type AxisSpec, InputError } from "@raceway/config";

/** The axis that `--axis` names, or the only one. */
export function chooseAxis(axes: AxisSpec[], id: string | undefined, config: string): AxisSpec {
  const axis = id === undefined && axes.length === 1 ? axes[0] : axes.find((candidate) => candidate.id === id);
  if (axis) return axis;
  const fault = id === undefined ? `has ${axes.length} axes` : `has no axis ${JSON.stringify(id)}`;
  throw new InputError(
    `${config} ${fault}. Choose one with --axis: ${axes.map((candidate) => candidate.id).join(", ")}`,
  );
}
