import type { Alarm } from "@raceway/api";
import { type ChangeEvent, type ReactNode, useEffect, useState } from "react";
import { useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { axisTitle, type NamedAxis } from "../wording/components.ts";
import { AlarmList } from "./alarm-list.tsx";
import { KindOptions } from "./dialogs.tsx";

const PAGE = 20;
const TYPING_MS = 250;
const NO_FILTER = { text: "", axis: "", kind: "", severity: "", from: "", to: "" };
type Filter = typeof NO_FILTER;

/** The start of a day in the browser's zone, so many days on. Empty while the date is still being typed. */
function startOf(day: string, daysOn = 0): string {
  if (!/^[12]\d{3}-/.test(day)) return "";
  const start = new Date(`${day}T00:00`);
  start.setDate(start.getDate() + daysOn);
  return start.toISOString();
}

function queryOf(filter: Filter): string {
  const fields = { state: "ended", ...filter, from: startOf(filter.from), to: startOf(filter.to, 1) };
  return String(new URLSearchParams(Object.entries(fields).filter(([, value]) => value.trim() !== "")));
}

/** `revision` changes whenever an alarm may have ended. */
export function AlarmHistory({ axes, revision, now }: { axes: NamedAxis[]; revision: string; now: number }): ReactNode {
  const [filter, setFilter] = useState(NO_FILTER);
  const [{ query, offset }, setSearch] = useState({ query: queryOf(NO_FILTER), offset: 0 });
  useEffect(() => {
    const typed = queryOf(filter);
    if (typed === query) return;
    const timer = window.setTimeout(() => setSearch({ query: typed, offset: 0 }), TYPING_MS);
    return () => window.clearTimeout(timer);
  }, [filter, query]);
  // One more than a page tells whether there is another.
  const page = useResource<Alarm[]>(`alarms?${query}&limit=${PAGE + 1}&offset=${offset}`, revision);
  const hasOlder = (page.data?.length ?? 0) > PAGE;
  const field = (name: keyof Filter): object => ({
    value: filter[name],
    onChange: (event: ChangeEvent<HTMLInputElement>) => setFilter({ ...filter, [name]: event.target.value }),
  });
  const download = (
    <a href={`api/v1/alarms.csv?${query}`} download>
      Download CSV
    </a>
  );

  return (
    <Card title="History" aside={download}>
      <search className="alarm-search" aria-label="Alarms that have ended">
        <label>
          Search
          <input type="search" maxLength={200} placeholder="Message, note, name or axis" {...field("text")} />
        </label>
        <label>
          Axis
          <select {...field("axis")}>
            <option value="">Any</option>
            {axes.map((axis) => (
              <option key={axis.axis} value={axis.axis}>
                {axisTitle(axis)}
              </option>
            ))}
          </select>
        </label>
        <label>
          Kind
          <select {...field("kind")}>
            <option value="">Any</option>
            <KindOptions />
          </select>
        </label>
        <label>
          Severity
          <select {...field("severity")}>
            <option value="">Any</option>
            <option value="alarm">Alarm</option>
            <option value="warning">Warning</option>
          </select>
        </label>
        <label>
          From
          <input type="date" {...field("from")} />
        </label>
        <label>
          To
          <input type="date" {...field("to")} />
        </label>
      </search>
      <LoadState resource={page} />
      {page.data?.length === 0 && (
        <p className="quiet">
          {query === queryOf(NO_FILTER) ? "No alarm has ended yet." : "No alarm that has ended matches."}
        </p>
      )}
      <AlarmList alarms={page.error ? [] : (page.data?.slice(0, PAGE) ?? [])} axes={axes} now={now} />
      {(offset > 0 || hasOlder) && (
        <div className="card-actions">
          <button type="button" disabled={offset === 0} onClick={() => setSearch({ query, offset: offset - PAGE })}>
            Newer
          </button>
          <button type="button" disabled={!hasOlder} onClick={() => setSearch({ query, offset: offset + PAGE })}>
            Older
          </button>
        </div>
      )}
    </Card>
  );
}
