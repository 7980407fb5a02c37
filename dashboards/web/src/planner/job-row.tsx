import type { ReactNode } from "react";
import { axisLink } from "../shell/route.ts";
import { COMPONENT_TITLES } from "../wording/components.ts";
import { UNKNOWN } from "../wording/figures.ts";
import { refillText, spanText } from "../wording/lubrication.ts";
import type { Planning } from "./planning.ts";
import { type Job, lubricantText } from "./round.ts";
import { Disclosure, DoneButton, PointReasons, Urgent } from "./row-parts.tsx";

interface Props {
  job: Job;
  planning: Planning;
}

export function JobRow({ job, planning }: Props): ReactNode {
  const { point, occurrence } = job;
  const isOil = point?.lubrication.type === "oil";
  const verb = point ? (isOil ? "Oil" : "Grease") : "Inspect";
  const refill = point && refillText(point.lubrication);
  const notes = [
    point?.care === "pump" && "A pump serves this point, but no lubrication was recorded in time. Check the pump.",
    point?.lubricant.source !== "suggested" && point?.lubricant.caution,
    point?.lubrication.advice,
  ].filter(Boolean);
  return (
    <li className="job" data-tick>
      <span className="job-name">
        <a href={axisLink(job.axis)}>{job.axisName}</a>
        <span>
          {verb} the {COMPONENT_TITLES[job.component].toLowerCase()}
        </span>
      </span>
      <span className="job-supply">
        {point ? (
          <>
            {refill === UNKNOWN ? "Quantity unknown" : <strong>{refill}</strong>} · {lubricantText(point)}
          </>
        ) : (
          <span className="quiet">Play, noise, wipers, state of the lubricant</span>
        )}
      </span>
      <span className="job-due">
        <Due job={job} planning={planning} />
      </span>
      {occurrence === 1 && <DoneButton part={job} action={job.action} onDone={planning.onDone} />}
      <span className="job-blanks" aria-hidden="true">
        <span data-unused={point ? undefined : true}>{isOil ? "cm³" : "grams"}</span>
        <span>initials</span>
      </span>
      {notes.length > 0 && <p className="job-note">{notes.join(" ")}</p>}
      <Disclosure title="Why this date">
        {occurrence > 1 && (
          <p>This is a repeat, one interval after the job before it. What follows is of the next job.</p>
        )}
        {point ? (
          <PointReasons point={point} time={planning.time} />
        ) : (
          <InspectionReasons job={job} planning={planning} />
        )}
      </Disclosure>
    </li>
  );
}

function Due({ job, planning: { time } }: Props): ReactNode {
  const { timing, dueAt, window, atTheLatest, occurrence } = job;
  if (timing === "overdue" || dueAt === null) {
    return (
      <>
        <Urgent tone="alarm">Overdue</Urgent> {dueAt && `since\u00a0${time.date(dueAt)}`}
      </>
    );
  }
  const isTight = !window || dueAt < window.to;
  return (
    <>
      {!window && occurrence === 1 && <Urgent tone="warning">No window</Urgent>} Due{" "}
      {isTight ? time.dayAndTime(dueAt) : time.day(dueAt)}
      {atTheLatest && " at the latest"}
    </>
  );
}

function InspectionReasons({ job: { lastDoneAt }, planning: { time, inspectEveryDays } }: Props): ReactNode {
  return (
    <p>
      Parts are inspected every {spanText(inspectEveryDays)}.{" "}
      {lastDoneAt
        ? `The last inspection was on ${time.date(lastDoneAt)}.`
        : "None is on record, so the count runs from its installation, or else from the start of monitoring."}
    </p>
  );
}
