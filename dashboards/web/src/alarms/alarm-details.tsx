import type { Alarm, AlarmDetail, Waveform } from "@raceway/api";
import { type ReactNode, useEffect, useState } from "react";
import { useResource } from "../monitor/requests.ts";
import { LoadState } from "../widgets/notices.tsx";
import { EVENT_TITLES } from "../wording/alarms.ts";
import { date, timeOfDay } from "../wording/calendar.ts";
import { counted } from "../wording/figures.ts";
import { alarmPath } from "./dialogs.tsx";
import { WaveformCharts } from "./waveform-charts.tsx";

/** The seconds after an onset may still be on their way when the page first asks. */
const RELOADS_MS = [1500, 5000];

function toTheSecond(instant: string): string {
  return `${date(instant)}, ${timeOfDay(Date.parse(instant))}`;
}

function WaveformPanel({ alarm }: { alarm: Alarm }): ReactNode {
  const [reloads, setReloads] = useState(0);
  useEffect(() => {
    const timers = RELOADS_MS.map((delay) => window.setTimeout(() => setReloads((count) => count + 1), delay));
    return () => timers.forEach(window.clearTimeout);
  }, []);
  const waveform = useResource<Waveform>(alarmPath(alarm.id, "waveform"), reloads);
  if (!waveform.data) return <LoadState resource={waveform} />;
  return (
    <>
      <WaveformCharts alarm={alarm} waveform={waveform.data} />
      <p className="quiet">
        The onset was at {toTheSecond(waveform.data.onsetAt)}.{" "}
        {waveform.data.thinned && "The samples are thinned, with their peaks kept. "}
        <a href={`api/v1/${alarmPath(alarm.id, "waveform.csv")}`} download>
          Download the samples (CSV)
        </a>
      </p>
    </>
  );
}

/** An alarm's waveform and trail. `children` are the rarer things that can be done to it. */
export function AlarmDetails({ alarm, children }: { alarm: Alarm; children: ReactNode }): ReactNode {
  const { state, active, severity, occurrences, acknowledgedAt, shelved } = alarm;
  const revision = [state, active, severity, occurrences, acknowledgedAt, shelved?.until].join();
  const detail = useResource<AlarmDetail>(alarmPath(alarm.id), revision);
  if (!detail.data) return <LoadState resource={detail} />;
  const { hasWaveform, trail, trailOmitted } = detail.data;
  return (
    <>
      <div className="stack">
        <h4>Waveform</h4>
        {hasWaveform ? (
          <WaveformPanel key={severity} alarm={alarm} />
        ) : (
          <p className="quiet">None. Only alarms that motion raises have one, and the oldest make room for new ones.</p>
        )}
      </div>
      <div className="stack">
        <h4>
          What happened <span className="quiet">{alarm.id}</span>
        </h4>
        <ol className="alarm-trail">
          {trail.map(({ time, event, by, note }, place) => (
            // biome-ignore lint/suspicious/noArrayIndexKey: entries have no identity, and no state
            <li key={place}>
              <span className="quiet">{toTheSecond(time)}</span>
              <span>
                {EVENT_TITLES[event]}
                {by && ` by ${by}`}
                {note && `: ${note}`}
              </span>
            </li>
          ))}
        </ol>
        {trailOmitted > 0 && (
          <p className="quiet">Left out: {counted(trailOmitted, "earlier entry", "earlier entries")}.</p>
        )}
        <div className="alarm-actions">{children}</div>
      </div>
    </>
  );
}
