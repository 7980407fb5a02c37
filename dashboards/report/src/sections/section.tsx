import type { ReactNode } from "react";

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section aria-label={title}>
      <h2>{title}</h2>
      {children}
    </section>
  );
}

export function Table({ heads, children }: { heads: string[]; children: ReactNode }): ReactNode {
  return (
    <table>
      <thead>
        <tr>
          {heads.map((head) => (
            <th key={head} scope="col">
              {head}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}

export function Notes({ sentences }: { sentences: string[] }): ReactNode {
  if (sentences.length === 0) return null;
  return (
    <ul className="sentences">
      {[...new Set(sentences)].map((sentence) => (
        <li key={sentence}>{sentence}</li>
      ))}
    </ul>
  );
}

export function Terms({ rows, isProse }: { rows: { label: string; value: string }[]; isProse?: boolean }): ReactNode {
  return (
    <dl className={isProse ? "inputs-given" : "basis"}>
      {rows.map(({ label, value }) => (
        <div key={label + value}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
