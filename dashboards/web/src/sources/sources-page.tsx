import type { AxisEntry, ConfigurationStatus, InfluxReport, OutputReport, SourceReport } from "@raceway/api";
import { type ReactNode, useMemo } from "react";
import { useResource } from "../monitor/requests.ts";
import { usePolled } from "../monitor/use-polled.ts";
import { SOURCES_LINK } from "../shell/route.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { axisTitle } from "../wording/components.ts";
import { PROTOCOL_TITLES, problemSourcesFirst, signalsSummary } from "../wording/signals.ts";
import { InfluxOutput } from "./influx-output.tsx";
import { LinkState } from "./link-state.tsx";
import { SignalTable } from "./signal-table.tsx";
import { WorkersCard } from "./workers-card.tsx";

interface SourceProps {
  source: SourceReport;
  /** Those of its axes that are shown. */
  own: AxisEntry[];
  unanswered: boolean;
  now: number;
}

function SourceCard({ source, own, unanswered, now }: SourceProps): ReactNode {
  const signals = source.signals.filter((signal) => own.some(({ axis }) => axis === signal.axis));
  const unheard = own.filter(({ axis }) => !signals.some((signal) => signal.axis === axis));
  const summary = `${PROTOCOL_TITLES[source.type]}, ${signalsSummary(signals, now)}`;
  return (
    <Card title={source.name} aside={<span className="quiet">{summary}</span>}>
      <LinkState link={source} now={now} />
      {source.remarks.length > 0 && (
        <ul className="entries">
          {[...new Set(source.remarks)].map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
      {unheard.length > 0 && (
        <p className="hint">
          <strong>Nothing has come for {unheard.map(axisTitle).join(", ")} since the monitor started.</strong>{" "}
          <code>raceway check</code> prints where each axis’s data is expected.
        </p>
      )}
      {signals.length > 0 && (
        <SignalTable signals={signals} axes={own} old={unanswered || source.state !== "up"} now={now} />
      )}
    </Card>
  );
}

interface OutputsProps {
  outputs: OutputReport[];
  influx: InfluxReport | null | undefined;
  now: number;
}

function OutputsCard({ outputs, influx, now }: OutputsProps): ReactNode {
  return (
    <Card title="Outputs">
      {outputs.length === 0 && !influx && (
        <p className="quiet">
          None is on. An <code>outputs</code> block in the configuration sends lives, lubrication and alarms back to the
          plant, over MQTT or OPC UA. An <code>influx</code> block writes their history to InfluxDB.
        </p>
      )}
      {outputs.map((output) => (
        <div key={output.type} className="output">
          <h3>{PROTOCOL_TITLES[output.type]}</h3>
          <LinkState link={output} now={now} />
        </div>
      ))}
      {influx && <InfluxOutput influx={influx} now={now} />}
    </Card>
  );
}

function axesBySource(axes: AxisEntry[]): Map<string | null, AxisEntry[]> {
  const lists = new Map<string | null, AxisEntry[]>();
  for (const axis of axes) if (!lists.get(axis.source)?.push(axis)) lists.set(axis.source, [axis]);
  return lists;
}

/** With `only`, the source and signals of that axis. */
export function SourcesPage({ axes, only, now }: { axes: AxisEntry[]; only?: string; now: number }): ReactNode {
  const sources = usePolled<SourceReport[]>("sources");
  const outputs = usePolled<OutputReport[]>("outputs").data;
  const influx = usePolled<InfluxReport | null>("influx").data;
  const inCluster = useResource<ConfigurationStatus>("configuration", 0).data?.inCluster;
  const bySource = useMemo(() => axesBySource(axes), [axes]);
  const chosen = axes.find(({ axis }) => axis === only);
  const shown = (sources.data ?? []).filter(({ name }) => !chosen || name === chosen.source);
  const outputsCard = outputs && !chosen && <OutputsCard outputs={outputs} influx={influx} now={now} />;
  const outputsFirst =
    [...(outputs ?? []), influx].some((output) => output?.state === "down") &&
    shown.every(({ state }) => state !== "down");
  return (
    <>
      <h1>Sources</h1>
      {chosen && (
        <p>
          Only the signals of {axisTitle(chosen)}. <a href={SOURCES_LINK}>See all sources</a>
        </p>
      )}
      <LoadState resource={sources} />
      {inCluster && !chosen && <WorkersCard />}
      {outputsFirst && outputsCard}
      {problemSourcesFirst(shown, now).map((source) => (
        <SourceCard
          key={source.name}
          source={source}
          own={chosen ? [chosen] : (bySource.get(source.name) ?? [])}
          unanswered={sources.error !== undefined}
          now={now}
        />
      ))}
      {!outputsFirst && outputsCard}
    </>
  );
}
