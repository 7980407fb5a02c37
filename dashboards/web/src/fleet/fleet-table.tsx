import { type ReactNode, useCallback, useEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { useHeldOrder } from "../widgets/held-order.ts";
import type { Condition } from "../wording/condition.ts";
import { counted } from "../wording/figures.ts";
import { FleetRow } from "./fleet-row.tsx";
import { type Block, blocksOf } from "./selection.ts";

const COLUMNS = ["Axis", "Status", "Rated life used", "Life left", "Lubrication", "Speed"];
/** Up to this many are all drawn, so that the browser's own search and a screen reader find every one. */
const ALWAYS_DRAWN = 48;
const NEAR_PX = 600;

interface BlockProps {
  block: Block;
  drawn: boolean;
  onNear: (key: string, near: boolean) => void;
  children: ReactNode;
}

/** Out of view, one empty row holds its place: as high as it last was, or as the style sheet guesses. */
function RowBlock({ block: { key, rows, group }, drawn, onNear, children }: BlockProps): ReactNode {
  const body = useRef<HTMLTableSectionElement>(null);
  const [height, setHeight] = useState<number>();
  useEffect(() => {
    let wasNear = false;
    const observer = new IntersectionObserver(
      (entries) => {
        for (const { isIntersecting, boundingClientRect } of entries) {
          if (wasNear && !isIntersecting) setHeight(boundingClientRect.height);
          wasNear = isIntersecting;
        }
        onNear(key, wasNear);
      },
      { rootMargin: `${NEAR_PX}px 0px` },
    );
    if (body.current) observer.observe(body.current);
    return () => {
      observer.disconnect();
      onNear(key, false);
    };
  }, [key, onNear]);

  const guess = `calc(${rows.length} * var(--row-height) + ${group ? 2.25 : 0}rem)`;
  return (
    <tbody ref={body} className={drawn ? undefined : "undrawn"} aria-hidden={!drawn || undefined}>
      {drawn && group && (
        <tr className="group">
          <th scope="rowgroup" colSpan={COLUMNS.length}>
            <strong>{group.machine ?? "No machine"}</strong>{" "}
            <span className="quiet">
              {counted(group.axes, "axis", "axes")}
              {group.needy > 0 && `, ${group.needy} needing attention`}
            </span>
          </th>
        </tr>
      )}
      {drawn ? (
        children
      ) : (
        <tr style={{ height: height ?? guess }}>
          <td colSpan={COLUMNS.length} />
        </tr>
      )}
    </tbody>
  );
}

function usePrinting(): boolean {
  const [printing, setPrinting] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    window.addEventListener("beforeprint", () => flushSync(() => setPrinting(true)), listening);
    window.addEventListener("afterprint", () => setPrinting(false), listening);
    return () => listening.abort();
  }, []);
  return printing;
}

interface Props {
  rows: Condition[];
  grouped: boolean;
  /** Gets the ids of the axes in view or near it. */
  onVisible: (ids: string[]) => void;
  now: number;
}

export function FleetTable({ rows, grouped, onVisible, now }: Props): ReactNode {
  const [ordered, holdHandlers] = useHeldOrder(rows, ({ axis }) => axis.axis);
  const [near, setNear] = useState<ReadonlySet<string>>(new Set());
  const drawAll = usePrinting() || rows.length <= ALWAYS_DRAWN;
  const onNear = useCallback((key: string, isNear: boolean) => {
    setNear((keys) => {
      if (keys.has(key) === isNear) return keys;
      return new Set(isNear ? [...keys, key] : [...keys].filter((other) => other !== key));
    });
  }, []);

  const blocks = blocksOf(ordered, grouped);
  const isDrawn = (block: Block): boolean => drawAll || near.has(block.key) || block === blocks[0];
  const visible = blocks.filter(isDrawn).flatMap((block) => block.rows.map(({ axis }) => axis.axis));
  const visibleJson = JSON.stringify(visible.slice(0, 200).sort());
  useEffect(() => onVisible(JSON.parse(visibleJson)), [visibleJson, onVisible]);

  const minute = Math.floor(now / 60_000) * 60_000;
  return (
    <table className="fleet" {...holdHandlers}>
      <caption className="visually-hidden">Axes, worst first</caption>
      <thead>
        <tr>
          {COLUMNS.map((title) => (
            <th key={title} scope="col">
              {title}
            </th>
          ))}
        </tr>
      </thead>
      {blocks.map((block) => (
        <RowBlock key={block.key} block={block} drawn={isDrawn(block)} onNear={onNear}>
          {isDrawn(block) &&
            block.rows.map((row) => <FleetRow key={row.axis.axis} condition={row} grouped={grouped} now={minute} />)}
        </RowBlock>
      ))}
    </table>
  );
}
