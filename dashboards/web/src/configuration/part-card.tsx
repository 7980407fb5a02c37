import type { CatalogPart } from "@raceway/api";
import { type ReactNode, useContext, useState } from "react";
import { useResource } from "../monitor/requests.ts";
import { Card } from "../widgets/card.tsx";
import { LoadState } from "../widgets/notices.tsx";
import { force } from "../wording/figures.ts";
import { cleared, type PartKey, textAt, valueAt } from "./draft.ts";
import { FITTING, lubricationOf, OWN_RATINGS, PART_TITLES } from "./field-specs.ts";
import { DraftContext, Faults, Field, type FieldSpec, Fields, useFaults } from "./fields.tsx";
import { useSettled } from "./use-settled.ts";

const MOST_LISTED = 8;
const NARROWING = ["process", "style", "ballDiameter"];
const SEARCHES: Record<PartKey, string> = {
  screw: "32x10 ground, or R32-10K5",
  spline: "SLT 25",
  screwSpline: "FBR 20",
  support: "WBK25",
};

function Matches({
  kind,
  query,
  onPick,
}: {
  kind: PartKey;
  query: string;
  onPick(part: CatalogPart): void;
}): ReactNode {
  const found = useResource<CatalogPart[]>(`catalog?${new URLSearchParams({ kind, q: query.slice(0, 200) })}`, 0);
  const parts = found.data;
  if (!parts) return <LoadState resource={found} />;
  if (parts.length === 0)
    return <p className="quiet">No part matches. For any other, clear this and give its own ratings.</p>;
  return (
    <>
      <ul className="part-matches" aria-label="Matching parts">
        {parts.slice(0, MOST_LISTED).map((part) => (
          <li key={JSON.stringify([part.model, part.narrowing])}>
            <button type="button" onClick={() => onPick(part)}>
              <span>
                <strong>{part.model}</strong> <span className="quiet">{part.description}</span>
              </span>
              <span>
                {part.diameterMm}
                {part.leadMm !== null && ` × ${part.leadMm}`} mm · C {force(part.dynamicRatingN)}
                {part.staticRatingN !== null && ` · C0 ${force(part.staticRatingN)}`}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {parts.length > MOST_LISTED && (
        <p className="quiet">And {parts.length - MOST_LISTED} more. Add a size or a kind to narrow them.</p>
      )}
    </>
  );
}

/** Open from the start where one of its fields has a value, and whenever one has a fault. */
function Folded({ title, specs }: { title: string; specs: FieldSpec[] }): ReactNode {
  const { axis, faults, hasTriedToSave } = useContext(DraftContext);
  const [isOpen, setOpen] = useState(() => specs.some(({ path }) => valueAt(axis, path) !== undefined));
  const hasFault = hasTriedToSave && specs.some(({ path }) => faults.some(({ key }) => key === path));
  return (
    <details
      className="key-fold"
      open={isOpen || hasFault}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>{title}</summary>
      <Fields specs={specs} />
    </details>
  );
}

export function PartCard({ part }: { part: PartKey }): ReactNode {
  const { axis, set } = useContext(DraftContext);
  const [isSearching, setSearching] = useState(false);
  const path = `${part}.model`;
  const model = textAt(axis, path);
  const query = useSettled(model, 150);
  const narrowing = NARROWING.map((key) => `${part}.${key}`);
  const narrowedBy = narrowing.map((key) => textAt(axis, key)).filter(Boolean);
  const overrides = OWN_RATINGS[part].filter((spec) => valueAt(axis, spec.path) !== undefined);

  function pick({ model, narrowing: keys }: CatalogPart): void {
    const own = Object.entries(keys).map(([key, value]) => [`${part}.${key}`, value]);
    set({ [path]: model, ...cleared(narrowing), ...Object.fromEntries(own) });
    setSearching(false);
  }

  return (
    <Card
      title={PART_TITLES[part]}
      aside={part === "support" && <span className="quiet">Optional: the fixed end</span>}
    >
      <Field
        path={path}
        label={`${PART_TITLES[part]} from the catalog`}
        example={SEARCHES[part]}
        hint={narrowedBy.length > 0 ? `Narrowed to ${narrowedBy.join(", ")}` : undefined}
        isQuiet={isSearching}
        onChange={(value) => {
          set({ [path]: value, ...cleared(narrowing) });
          setSearching(value.trim() !== "");
        }}
      />
      {isSearching && <Matches kind={part} query={query} onPick={pick} />}
      <Faults messages={useFaults(part)} />
      {model && overrides.length > 0 && (
        <p className="hint">
          These are used in place of the catalog’s: {overrides.map(({ label }) => label).join(", ")}.
        </p>
      )}
      <Folded
        title={model ? "Ratings that differ from the catalog’s" : "Not in the catalog? Give its own ratings"}
        specs={OWN_RATINGS[part]}
      />
      {FITTING[part].length > 0 && <Fields specs={FITTING[part]} />}
      <Folded title="Lubrication" specs={lubricationOf(part)} />
    </Card>
  );
}
