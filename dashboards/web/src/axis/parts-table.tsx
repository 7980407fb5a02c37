import type { AxisReport, ComponentName } from "@raceway/api";
import type { ReactNode } from "react";
import { Tag } from "../widgets/badges.tsx";
import { Card } from "../widgets/card.tsx";
import { Icon } from "../widgets/icon.tsx";
import { Meter } from "../widgets/meter.tsx";
import { activeSeverity } from "../wording/alarms.ts";
import {
  COMPONENT_TITLES,
  isSafetyOfPermissibleLoad,
  liftOffText,
  type Part,
  partsOf,
  staticSafetyText,
} from "../wording/components.ts";
import { capitalised, force, percent } from "../wording/figures.ts";
import { designText, governingText, outlook } from "../wording/life.ts";
import { dueText } from "../wording/lubrication.ts";

interface Props {
  axis: AxisReport;
  open: ComponentName | undefined;
  onOpen: (name: ComponentName) => void;
  now: number;
}

function cellsOf(part: Part, { alarms, reliability }: AxisReport, now: number): Record<string, ReactNode> {
  const { name, consumedLife, lubrication } = part;
  return {
    "Rated life used": (
      <>
        <div className="gauge-text">{capitalised(percent(consumedLife))}</div>
        <Meter share={consumedLife} tone={activeSeverity(alarms, ["life"], name)} />
      </>
    ),
    "Life left": capitalised(outlook(part, reliability).text),
    "Mean load": capitalised(force(part.meanLoadN)),
    "Peak load": capitalised(force(part.peakLoadN)),
    "Static safety": (
      <>
        {capitalised(staticSafetyText(part))}
        {isSafetyOfPermissibleLoad(part) && <div className="quiet">to its load limit</div>}
      </>
    ),
    "Preload lifted off": capitalised(liftOffText(part)),
    Lubrication: lubrication ? (
      <>
        <div className="gauge-text">{capitalised(dueText(lubrication, now))}</div>
        <Meter share={lubrication.used} tone={activeSeverity(alarms, ["relubrication"], name)} />
      </>
    ) : (
      <span className="quiet">No interval</span>
    ),
  };
}

export function PartsTable({ axis, open, onOpen, now }: Props): ReactNode {
  const rows = partsOf(axis).map((part) => ({ part, cells: cellsOf(part, axis, now) }));
  const several = rows.length > 1;
  const notes = [governingText(axis), designText(axis.design.lifeRatio)].filter(Boolean).join(" ");
  return (
    <Card title="Parts" aside={several && <span className="quiet">Choose a part to open it below</span>}>
      {notes && <p>{notes}</p>}
      <table className="parts">
        <thead>
          <tr>
            {["Part", ...Object.keys(rows[0]?.cells ?? {})].map((title) => (
              <th key={title} scope="col">
                {title}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ part: { name, model }, cells }) => (
            <tr key={name} data-open={(several && name === open) || undefined}>
              <th scope="row">
                {several ? (
                  <button type="button" aria-pressed={name === open} onClick={() => onOpen(name)}>
                    <Icon name={name === open ? "open" : "closed"} />
                    {COMPONENT_TITLES[name]}
                  </button>
                ) : (
                  <strong>{COMPONENT_TITLES[name]}</strong>
                )}{" "}
                {several && name === axis.governedBy && <Tag>Governs</Tag>}
                {model && <div className="quiet model">{model}</div>}
              </th>
              {Object.entries(cells).map(([title, cell]) => (
                <td key={title} data-label={title}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}
