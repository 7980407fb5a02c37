import { type DOMAttributes, useEffect, useRef, useState } from "react";

/** The hold ends by itself, because a pointer may be left lying on a wall screen. */
const HOLD_MS = 4000;

/** The items in the order of `keys`. Newcomers follow, so that they push nothing aside. */
export function inHeldOrder<Item>(items: Item[], keyOf: (item: Item) => string, keys: string[]): Item[] {
  const places = new Map(keys.map((key, place) => [key, place]));
  const placeOf = (item: Item): number => places.get(keyOf(item)) ?? keys.length;
  return items.toSorted((a, b) => placeOf(a) - placeOf(b));
}

/** Keeps a list's order while someone is pointing or typing in it. Spread the handlers on the list. */
export function useHeldOrder<Item>(items: Item[], keyOf: (item: Item) => string): [Item[], DOMAttributes<Element>] {
  const [keys, setKeys] = useState<string[] | null>(null);
  const timer = useRef<number>(undefined);
  useEffect(() => () => window.clearTimeout(timer.current), []);

  const hold = (): void => {
    setKeys((held) => held ?? items.map(keyOf));
    window.clearTimeout(timer.current);
    timer.current = window.setTimeout(() => setKeys(null), HOLD_MS);
  };
  return [keys ? inHeldOrder(items, keyOf, keys) : items, { onPointerMove: hold, onPointerDown: hold, onKeyUp: hold }];
}
