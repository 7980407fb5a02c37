import type { ReactNode } from "react";
import { counted, whole } from "../wording/figures.ts";
import { FILTERS, type Selection } from "./selection.ts";

interface Props {
  selection: Selection;
  onChange: (selection: Selection) => void;
  listed: number;
  total: number;
}

export function FleetControls({ selection, onChange, listed, total }: Props): ReactNode {
  const change = (changes: Partial<Selection>): void => onChange({ ...selection, ...changes });
  return (
    <search className="fleet-controls">
      <input
        type="search"
        aria-label="Search the axes"
        placeholder="Search axes"
        value={selection.search}
        onChange={({ target }) => change({ search: target.value })}
      />
      <select
        aria-label="Show"
        value={selection.filter}
        onChange={({ target }) => change({ filter: target.value as Selection["filter"] })}
      >
        {Object.entries(FILTERS).map(([name, { title }]) => (
          <option key={name} value={name}>
            {title}
          </option>
        ))}
      </select>
      <label>
        <input
          type="checkbox"
          checked={selection.grouped}
          onChange={({ target }) => change({ grouped: target.checked })}
        />
        Group by machine
      </label>
      <output className="quiet">{`${listed < total ? `${whole(listed)} of ` : ""}${counted(total, "axis", "axes")}`}</output>
    </search>
  );
}
