import type { AxisSummary } from "@raceway/api";
import type { ReactNode } from "react";
import type { Resource } from "../monitor/requests.ts";
import { SOURCES_LINK } from "../shell/route.ts";
import { Icon } from "./icon.tsx";

interface Props {
  title: string;
  children: ReactNode;
}

export function Banner({ title, children }: Props): ReactNode {
  return (
    <div className="banner" role="alert">
      <Icon name="silent" />
      <p>
        <strong>{title}</strong> {children}
      </p>
    </div>
  );
}

export function SourcesDown({ axes }: { axes: AxisSummary[] }): ReactNode {
  const down = new Map(axes.flatMap(({ sourceDown }) => (sourceDown ? [[sourceDown.name, sourceDown.detail]] : [])));
  return [...down].map(([name, detail]) => (
    <Banner key={name} title={`Source ${name} is down.`}>
      Nothing arrives from its axes. Raceway keeps trying; check the broker or PLC, and the network.{" "}
      <a href={SOURCES_LINK}>See the sources</a> <span className="banner-detail">{detail}</span>
    </Banner>
  ));
}

export function EmptyPage({ title, children }: Props): ReactNode {
  return (
    <div className="empty-page">
      <h1>{title}</h1>
      <p>{children}</p>
    </div>
  );
}

export function Failure({ message }: { message: string | null }): ReactNode {
  if (message === null) return null;
  return (
    <p className="failure" role="alert">
      <Icon name="alarm" />
      {message}
    </p>
  );
}

export function Cautions({ messages }: { messages: string[] }): ReactNode {
  return messages.map((message) => (
    <p key={message} className="caution" data-tone="warning">
      <Icon name="warning" />
      {message}
    </p>
  ));
}

/** Says that a resource is still loading or could not be loaded, and nothing once it is there. */
export function LoadState({ resource: { data, error } }: { resource: Resource<unknown> }): ReactNode {
  if (error) return <p className="quiet">{error} Trying again.</p>;
  return data === undefined && <p className="quiet">Loading…</p>;
}

export function PublishHint(): ReactNode {
  return (
    <>
      Publish samples to the axis’s MQTT topic. <code>raceway check</code> prints it, given your configuration file.
    </>
  );
}
