import type { History } from "@raceway/api";
import type { ReactNode } from "react";
import { Chart } from "../charts/chart.tsx";
import { lifeCourse } from "../charts/life-course.ts";
import type { Line } from "../charts/plot-options.ts";
import { axisPath, useResource } from "../monitor/requests.ts";
import { LoadState } from "../widgets/notices.tsx";
import { DAY_MS, date } from "../wording/calendar.ts";
import type { Part } from "../wording/components.ts";
import { percent } from "../wording/figures.ts";

const LINES = {
  prior: { label: "Prior use (estimate)", dotted: true },
  simulated: { label: "Simulated", faint: true },
  measured: { label: "Measured" },
  forecast: { label: "Forecast", dashed: true },
} satisfies Record<string, Line>;

export function LifeHistory({ axis, part, now }: { axis: string; part: Part; now: number }): ReactNode {
  const { countedSince, consumedLife, priorUse } = part;
  const daily = countedSince !== null && now - Date.parse(countedSince) > 7 * DAY_MS;
  const stepMs = daily ? DAY_MS : DAY_MS / 24;
  const minute = Math.ceil(now / 60_000) * 60_000;
  const path = axisPath(axis, `history?resolution=${daily ? "day" : "hour"}`);
  const history = useResource<History>(path, `${minute} ${countedSince} ${priorUse?.installedAt} ${priorUse?.basis}`);
  const course = lifeCourse(history.data?.points ?? [], part, minute);
  const [start] = course.times;

  if (start === undefined || !history.data) {
    return (
      <div className="chart chart-empty">
        <LoadState resource={history} />
        {history.data && <p className="quiet">Life over time appears here once the axis has moved under load.</p>}
      </div>
    );
  }
  const drawn = (Object.keys(LINES) as (keyof typeof LINES)[]).filter((name) =>
    course[name].some((life) => life !== null),
  );
  // Against 100 %, a young part's line would lie flat on the axis.
  const near = Math.max(100 * (consumedLife ?? 0), course.forecast.at(-1) ?? 0) >= 20;
  return (
    <Chart
      data={[course.times, ...drawn.map((name) => course[name])]}
      yLabel="Rated life used (%)"
      lines={drawn.map((name) => LINES[name])}
      limits={near ? [{ value: 100, label: "Rated life", severity: "alarm" }] : []}
      spanMs={(daily ? 7 : 6) * stepMs}
      description={`Rated life used over time, from ${date(start)} to ${percent(consumedLife)} now${drawn.includes("forecast") ? ", and its forecast" : ""}.`}
    />
  );
}
