import type { Offer, WrittenKeys } from "@raceway/api";
import { type ReactNode, useContext, useId, useState } from "react";
import { Failure } from "../widgets/notices.tsx";
import { blockOf, textAt } from "./draft.ts";
import { SIGNALS } from "./field-specs.ts";
import { DraftContext } from "./fields.tsx";

export type Group = Offer["groups"][number];
type Entry = Group["entries"][number];

const MOST_SHOWN = 200;

export function valueText({ value, unit }: Entry): string {
  if (value === null) return "no value";
  const text = typeof value === "number" && !Number.isInteger(value) ? Number(value.toPrecision(6)) : value;
  return unit ? `${text} ${unit}` : String(text);
}

const keyOf = (group: Group): string => JSON.stringify(group.axis);

/** The group that the axis reads, as it stands. */
export function groupRead(groups: Group[], axis: WrittenKeys): Group | undefined {
  const reads: WrittenKeys = { topic: `raceway/${textAt(axis, "id")}/telemetry`, ...axis };
  return groups.find((group) => Object.entries(group.axis).every(([key, value]) => reads[key] === value));
}

export function entryRead(group: Group | undefined, name: string, keys: WrittenKeys): Entry | undefined {
  const tags = blockOf(keys.where);
  return group?.entries.find(
    ({ from, label, where }) =>
      [from, label].includes(textAt(keys, "from") || name) &&
      Object.entries(where ?? {}).every(([key, tag]) => tags[key] === tag),
  );
}

export function LiveValues({ offer }: { offer: Offer }): ReactNode {
  const { axis, set } = useContext(DraftContext);
  const [chosen, choose] = useState<string>();
  const id = useId();
  const { state, detail, notes, groups } = offer;
  const group = groups.find((each) => keyOf(each) === chosen) ?? groupRead(groups, axis) ?? groups[0];
  const remarks = (
    <>
      {state === "down" && <Failure message={detail} />}
      {notes.map((note) => (
        <p key={note} className="quiet">
          {note}
        </p>
      ))}
    </>
  );
  if (!group) {
    return (
      <>
        {state !== "down" && (
          <p className="quiet">{detail} Nothing has arrived yet. Let the machine send; values appear as they come.</p>
        )}
        {remarks}
      </>
    );
  }

  const guessed = Object.keys(group.signals).filter((name) => name !== "time");
  const signals = Object.entries(blockOf(axis.signals));
  const isRead = groupRead(groups, axis) === group;
  const signalOf = (entry: Entry): string =>
    (isRead && signals.find(([name, keys]) => entryRead(group, name, blockOf(keys)) === entry)?.[0]) || "";

  function assign(entry: Entry, name: string, { axis: keys, signals: guesses }: Group): void {
    const guess = blockOf(guesses[name]);
    const unit = guess.from === entry.from ? guess.unit : undefined;
    set({
      ...keys,
      ...(signalOf(entry) && { [`signals.${signalOf(entry)}`]: undefined }),
      ...(name && guesses.time && { "signals.time": blockOf(axis.signals).time ?? guesses.time }),
      ...(name && {
        [`signals.${name}`]: { from: entry.from, ...(entry.where && { where: entry.where }), ...(unit && { unit }) },
      }),
    });
  }

  return (
    <>
      {groups.length > 1 && (
        <div className="key-field">
          <label htmlFor={id}>What is being sent</label>
          <select id={id} value={keyOf(group)} onChange={({ target }) => choose(target.value)}>
            {groups.map((each) => (
              <option key={keyOf(each)} value={keyOf(each)}>
                {each.axis.topic ?? each.axis.device ?? each.title}
              </option>
            ))}
          </select>
        </div>
      )}
      <p className="quiet">{group.title}</p>
      <ul className="live-entries" aria-label="Live values">
        {group.entries.slice(0, MOST_SHOWN).map((entry) => (
          <li key={`${entry.label} ${entry.from}`}>
            <span>
              {entry.label} {entry.note && <span className="quiet">{entry.note}</span>}
            </span>
            <strong>{valueText(entry)}</strong>
            <select
              aria-label={`Use ${entry.label} as`}
              value={signalOf(entry)}
              onChange={({ target }) => assign(entry, target.value, group)}
            >
              <option value="">Not used</option>
              {Object.entries(SIGNALS).map(
                ([name, [title]]) =>
                  name !== "time" && (
                    <option key={name} value={name}>
                      {title}
                    </option>
                  ),
              )}
            </select>
          </li>
        ))}
      </ul>
      {group.entries.length > MOST_SHOWN && <p className="quiet">More values are left out. Narrow the search.</p>}
      {guessed.length > 0 && (
        <div className="card-actions">
          <button type="button" onClick={() => set({ ...group.axis, signals: group.signals })}>
            Use the suggested signals
          </button>
          <span className="quiet">
            {guessed.map((name) => SIGNALS[name]?.[0]).join(", ")}: guessed from their names, so check each unit.
          </span>
        </div>
      )}
      {remarks}
    </>
  );
}
