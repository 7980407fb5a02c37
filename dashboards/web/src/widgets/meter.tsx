import type { Severity } from "@raceway/api";
import type { ReactNode } from "react";

interface Props {
  /** Of the limit, which is the end of the bar. An unknown share has a dashed, empty bar. */
  share: number | null;
  tone?: Severity;
  /** A tick, as a share of the limit. */
  mark?: number | null;
  /** How much of the share is an estimate, which is hatched. */
  estimated?: number | null;
}

/** The figure always stands beside it as text, so screen readers skip the bar. */
export function Meter({ share, tone, mark = null, estimated = null }: Props): ReactNode {
  const position = (value: number): string => `${100 * Math.min(1, value)}%`;
  return (
    <span className="meter" data-tone={tone} data-unknown={share === null || undefined} aria-hidden="true">
      {share !== null && <span className="meter-fill" style={{ width: position(share) }} />}
      {estimated !== null && <span className="meter-estimate" style={{ width: position(estimated) }} />}
      {mark !== null && <span className="meter-mark" style={{ left: position(mark) }} />}
    </span>
  );
}

/** An item of a list: the label and the figure, over their bar. */
export function LabelledMeter({
  label,
  children,
  ...meter
}: Props & { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <li>
      <div className="gauge-text">
        <span>{label}</span>
        <span>{children}</span>
      </div>
      <Meter {...meter} />
    </li>
  );
}
