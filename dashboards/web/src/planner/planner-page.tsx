import "./planner.css";
import "./print.css";
import type { Plan } from "@raceway/api";
import { memo, type ReactNode, useState } from "react";
import { useMay } from "../accounts/session.tsx";
import { useResource } from "../monitor/requests.ts";
import { ServiceDialog } from "../service/service-dialog.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { CalendarCard } from "./calendar-card.tsx";
import type { Done, Planning } from "./planning.ts";
import { plantTime } from "./plant-time.ts";
import { PointCards } from "./point-cards.tsx";
import { ReplacementsCard } from "./replacements-card.tsx";
import { weeksOf } from "./round.ts";
import { WeekCard } from "./week-card.tsx";

const HORIZONS = [1, 2, 4, 13, 26, 52];
const REFRESH_MS = 60_000;
/** In a longer plan, the weeks after this one list their jobs only on request. */
const MOST_JOBS_LISTED = 200;

export function PlannerPage({ now }: { now: number }): ReactNode {
  const [weeks, setWeeks] = useState(4);
  const [machine, setMachine] = useState("");
  const [done, setDone] = useState<Done | null>(null);
  const [recorded, setRecorded] = useState(0);
  const mayRecord = useMay("maintainer");
  const query = new URLSearchParams({ weeks: String(weeks), ...(machine && { machine }) });
  const resource = useResource<Plan>(`plan?${query}`, `${Math.floor(now / REFRESH_MS)} ${recorded}`);
  const plan = resource.data;

  return (
    <div className="planner">
      <div className="planner-head">
        <h1>Planner</h1>
        <div className="planner-tools" data-unprinted>
          <select aria-label="Horizon" value={weeks} onChange={({ target }) => setWeeks(Number(target.value))}>
            {HORIZONS.map((count) => (
              <option key={count} value={count}>
                {count === 1 ? "This week" : `${count} weeks`}
              </option>
            ))}
          </select>
          <select aria-label="Machine" value={machine} onChange={({ target }) => setMachine(target.value)}>
            <option value="">All machines</option>
            {plan?.machines.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
          <a className="button" href={`api/v1/plan.csv?${query}`} download>
            Download CSV
          </a>
          <button type="button" className="primary" onClick={() => window.print()}>
            Print the round
          </button>
        </div>
      </div>
      <span className="visually-hidden" role="status">
        {recorded > 0 && `Jobs recorded: ${recorded}.`}
      </span>
      <LoadState resource={resource} />
      {plan && <PlanView plan={plan} onDone={mayRecord ? setDone : undefined} />}
      {plan && <CalendarCard machine={machine} />}
      {done && (
        <ServiceDialog
          {...done}
          onClose={(saved) => {
            setDone(null);
            if (saved) setRecorded((count) => count + 1);
          }}
        />
      )}
    </div>
  );
}

/** The page is drawn again with every second, and a plan changes once a minute. */
const PlanView = memo(function PlanView({ plan, onDone }: { plan: Plan } & Pick<Planning, "onDone">): ReactNode {
  const { timeZone, timeZoneSource, usesStandardWindow, inspectEveryDays, madeAt, jobs } = plan;
  const planning = { time: plantTime(timeZone), inspectEveryDays, onDone };
  return (
    <>
      <p className="quiet">
        As of {planning.time.dayAndTime(madeAt)}. Times are in {timeZone}
        {timeZoneSource === "host" && ", the zone of the monitor’s computer"}.{" "}
        {usesStandardWindow && (
          <span data-unprinted>
            Machines without a window in <code>maintenance.windows</code> are planned on weekdays from 08:00 to 16:00.
          </span>
        )}
      </p>
      {weeksOf(plan).map((week, index) => (
        <WeekCard
          key={week.from}
          week={week}
          index={index}
          isFolded={index > 0 && jobs.length > MOST_JOBS_LISTED}
          planning={planning}
        />
      ))}
      <ReplacementsCard plan={plan} planning={planning} />
      <PointCards plan={plan} planning={planning} />
    </>
  );
});
