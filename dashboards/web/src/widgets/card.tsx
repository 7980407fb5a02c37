import { type ReactNode, useId } from "react";

interface Props {
  title: string;
  /** Beside the title: a figure or a button. */
  aside?: ReactNode;
  children: ReactNode;
}

export function Card({ title, aside, children }: Props): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <div className="card-head">
        <h2 id={id}>{title}</h2>
        {aside}
      </div>
      {children}
    </section>
  );
}

export function Facts({ rows }: { rows: [label: string, value: string][] }): ReactNode {
  return (
    <dl className="facts">
      {rows.map(([label, value]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
