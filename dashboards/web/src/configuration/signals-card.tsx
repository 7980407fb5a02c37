import type { AxisForm, Offer } from "@raceway/api";
import { type ReactNode, useContext, useId, useState } from "react";
import { usePolled } from "../monitor/use-polled.ts";
import { Card } from "../widgets/card.tsx";
import { Failure } from "../widgets/notices.tsx";
import { PROTOCOL_TITLES } from "../wording/signals.ts";
import { blockOf, cleared, foreignTo, type SourceType, textAt } from "./draft.ts";
import { SIGNALS } from "./field-specs.ts";
import { DraftContext, Faults, Field, useFaults } from "./fields.tsx";
import { entryRead, type Group, groupRead, LiveValues, valueText } from "./live-values.tsx";
import { useSettled } from "./use-settled.ts";

const WORDS: Record<SourceType, { from: string; within: string; example: string }> = {
  mqtt: { from: "field", within: "Only topics matching", example: "plant/mill1/#" },
  sparkplug: { from: "metric", within: "Only the group or node", example: "Plant/Mill1" },
  opcua: { from: "node", within: "Only below the node", example: "/PLC/Axes" },
};

function SignalRow({ name, type, group }: { name: string; type: SourceType; group?: Group }): ReactNode {
  const { axis, set } = useContext(DraftContext);
  const path = `signals.${name}`;
  const [title, unit] = SIGNALS[name] ?? [name, ""];
  const entry = entryRead(group, name, blockOf(blockOf(axis.signals)[name]));
  return (
    <li className="signal-row">
      <div className="card-head">
        <h3>{title}</h3>
        {group && name !== "time" && <span className="quiet">{entry ? `Sent: ${valueText(entry)}` : "Not seen"}</span>}
        <button type="button" aria-label={`Remove ${title}`} onClick={() => set({ [path]: undefined })}>
          Remove
        </button>
      </div>
      <div className="signal-keys">
        <Field
          path={`${path}.from`}
          label={`${title} ${WORDS[type].from}`}
          example={name}
          suggestions={group?.entries.map(({ from }) => from)}
        />
        {unit && (
          <Field
            path={`${path}.unit`}
            label="Unit"
            hint={textAt(axis, `${path}.unit`) ? undefined : `Empty: ${unit}`}
          />
        )}
        {unit && <Field path={`${path}.scale`} label="Scale" example="0.001" />}
      </div>
      <Faults messages={useFaults(path)} />
    </li>
  );
}

function SignalRows({ type, group }: { type: SourceType; group?: Group }): ReactNode {
  const { axis, set } = useContext(DraftContext);
  const names = Object.keys(blockOf(axis.signals));
  return (
    <>
      {names.length === 0 && type !== "opcua" && (
        <p className="quiet">
          With no signal listed, each is read under its own name, such as position in mm and torque in N m.
        </p>
      )}
      <ul className="signal-rows">
        {names.map((name) => (
          <SignalRow key={name} name={name} type={type} group={group} />
        ))}
      </ul>
      <Faults messages={useFaults("signals")} />
      <select
        className="add-signal"
        aria-label="Add a signal"
        value=""
        onChange={({ target }) => set({ [`signals.${target.value}`]: {} })}
      >
        <option value="">Add a signal…</option>
        {Object.entries(SIGNALS).map(
          ([name, [title]]) =>
            !names.includes(name) && (
              <option key={name} value={name}>
                {title}
              </option>
            ),
        )}
      </select>
    </>
  );
}

function Watching({ source, type }: { source: string; type: SourceType }): ReactNode {
  const { axis } = useContext(DraftContext);
  const [within, setWithin] = useState("");
  const id = useId();
  const query = new URLSearchParams({ source, within: useSettled(within, 800) });
  const { data, error } = usePolled<Offer>(`configuration/offers?${query}`);
  return (
    <>
      <div className="live-values stack">
        <div className="key-field">
          <label htmlFor={id}>{WORDS[type].within}</label>
          <input
            id={id}
            value={within}
            placeholder={`e.g. ${WORDS[type].example}`}
            autoCapitalize="off"
            onChange={({ target }) => setWithin(target.value)}
          />
        </div>
        {error ? (
          <Failure message={error} />
        ) : data ? (
          <LiveValues offer={data} />
        ) : (
          <p className="quiet">Connecting…</p>
        )}
      </div>
      <SignalRows type={type} group={error || !data ? undefined : groupRead(data.groups, axis)} />
    </>
  );
}

export function SignalsCard({ sources, inCluster }: Pick<AxisForm, "sources" | "inCluster">): ReactNode {
  const { axis, set } = useContext(DraftContext);
  const [isWatching, setWatching] = useState(false);
  const typeOf = (name: string): SourceType => sources.find((each) => each.name === name)?.type ?? "mqtt";
  const source = textAt(axis, "source");
  const type = typeOf(source);
  const options = Object.fromEntries(sources.map(({ name, type }) => [name, `${name} (${PROTOCOL_TITLES[type]})`]));
  return (
    <Card
      title="Source and signals"
      aside={
        inCluster ? (
          <span className="quiet">For live values, run raceway browse at the site</span>
        ) : (
          <button type="button" onClick={() => setWatching(!isWatching)}>
            {isWatching ? "Hide live values" : "Show live values"}
          </button>
        )
      }
    >
      <div className="key-fields">
        <Field
          path="source"
          label="Source"
          options={{ "": inCluster ? "The collector’s broker" : "Raceway’s own broker", ...options }}
          hint="Sources are added in the file"
          onChange={(name) => set({ source: name, ...cleared(foreignTo(typeOf(name), axis)) })}
        />
        {type === "mqtt" && (
          <Field
            path="topic"
            label="Topic"
            hint={textAt(axis, "topic") ? undefined : `Empty: raceway/${textAt(axis, "id") || "ID"}/telemetry`}
          />
        )}
        {type === "sparkplug" && <Field path="device" label="Device" example="Plant/Mill1/X" />}
        <Field path="samplePeriod" label="Sample period" example="10 ms" hint="For arrays that carry no times" />
      </div>
      {isWatching ? <Watching key={source} source={source} type={type} /> : <SignalRows type={type} />}
    </Card>
  );
}
