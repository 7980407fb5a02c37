import { type ReactNode, useEffect, useRef, useState } from "react";
import uPlot from "uplot";
import { useTheme } from "../shell/theme.ts";
import { type ChartShape, plotOptions } from "./plot-options.ts";
import type { Column } from "./series.ts";

interface Props extends ChartShape {
  data: [timesOrPositions: number[], ...lines: Column[]];
  /** What a screen reader says in place of the picture. */
  description: string;
}

export function Chart({ data, description, ...shape }: Props): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [plot, setPlot] = useState<uPlot | null>(null);
  const [point, setPoint] = useState<string | null>(null);
  const theme = useTheme();
  // Compared by content: every report brings new objects with the same limits.
  const shapeJson = JSON.stringify(shape);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a canvas takes the theme's colours when it is made
  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const made = new uPlot(plotOptions(JSON.parse(shapeJson), element, setPoint), undefined, element);
    const observer = new ResizeObserver(() =>
      made.setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    setPlot(made);
    return () => {
      observer.disconnect();
      made.destroy();
    };
  }, [shapeJson, theme]);

  useEffect(() => {
    plot?.setData(data);
  }, [plot, data]);

  return (
    <div className="figure">
      <p className="legend">
        {shape.limits.map(({ label, severity }) => (
          <span key={label} data-tone={severity ?? "reference"} data-dashed={severity === "warning" || undefined}>
            {label}
          </span>
        ))}
        {shape.lines.length > 1 &&
          shape.lines.map(({ label, dashed, dotted, faint, severity }) => (
            <span
              key={label}
              data-tone={severity}
              data-dashed={dashed || undefined}
              data-dotted={dotted || undefined}
              data-faint={faint || undefined}
            >
              {label}
            </span>
          ))}
      </p>
      <div className="chart" role="img" aria-label={description}>
        <div ref={host} className="chart-plot" />
        {point && <span className="chart-point">{point}</span>}
      </div>
    </div>
  );
}
