import type { History } from "@raceway/api";
import { type ReactNode, useMemo } from "react";
import { Chart } from "../charts/chart.tsx";
import { lifeLines } from "../charts/series.ts";
import { axisPath, useResource } from "../monitor/requests.ts";
import { LoadState } from "../widgets/notices.tsx";
import { DAY_MS, date } from "../wording/calendar.ts";
import type { Part } from "../wording/components.ts";
import { percent } from "../wording/figures.ts";

const MEASURED = { label: "Counted live" };
const SIMULATED = { label: "Simulated", dashed: true };

export function LifeHistory({ axis, part, now }: { axis: string; part: Part; now: number }): ReactNode {
  const { name, countedSince, consumedLife } = part;
  const daily = countedSince !== null && now - Date.parse(countedSince) > 7 * DAY_MS;
  const stepMs = daily ? DAY_MS : DAY_MS / 24;
  const minute = Math.ceil(now / 60_000) * 60_000;
  const path = axisPath(axis, `history?resolution=${daily ? "day" : "hour"}`);
  const history = useResource<History>(path, `${minute} ${countedSince}`);
  const data = useMemo(
    () => lifeLines(history.data?.points ?? [], name, stepMs, minute),
    [history.data, name, stepMs, minute],
  );
  const [[start], , simulated] = data;

  if (start === undefined) {
    return (
      <div className="chart chart-empty">
        <LoadState resource={history} />
        {history.data && <p className="quiet">Life over time appears here once the axis has moved under load.</p>}
      </div>
    );
  }
  // Against 100 %, a young part's line would lie flat on the axis.
  const near = (consumedLife ?? 0) >= 0.2;
  const marked = simulated.some((value) => value !== null);
  return (
    <Chart
      data={data}
      yLabel="Rated life used (%)"
      lines={marked ? [MEASURED, SIMULATED] : [MEASURED]}
      limits={near ? [{ value: 100, label: "Rated life", severity: "alarm" }] : []}
      spanMs={(daily ? 7 : 6) * stepMs}
      description={`Rated life used over time, from ${date(start)} to ${percent(consumedLife)} now.`}
    />
  );
}
