import "./duty-effect.css";
import type { LubricationReport } from "@raceway/api";
import type { ReactNode } from "react";
import { Tag } from "../widgets/badges.tsx";
import { LIMIT_TITLES, limitText } from "../wording/lubrication.ts";

interface Props {
  lubrication: LubricationReport;
  date: (instant: string) => string;
}

/** Each of the three intervals: what the duty makes of it, and the date that follows. */
export function DutyEffect({ lubrication, date }: Props): ReactNode {
  const { limits, duty } = lubrication;
  const first = duty && limits.length > 1 && limits.flatMap(({ dueAt }) => dueAt ?? []).sort()[0];
  return (
    <ul className="duty-effect">
      {limits.map((limit) => (
        <li key={limit.limit}>
          <strong>{LIMIT_TITLES[limit.limit]}</strong>
          <span>
            {limit.dueAt === first && first !== null && <Tag>Comes first</Tag>}{" "}
            {limit.dueAt ? date(limit.dueAt) : "no date"}
          </span>
          <span className="quiet">{limitText(lubrication, limit)}</span>
        </li>
      ))}
    </ul>
  );
}
