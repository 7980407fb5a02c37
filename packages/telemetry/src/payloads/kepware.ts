import { isObject, objectsIn, type Shape, toFlag, toNumber, toText } from "./message.ts";

/** Kepware's IoT Gateway: `{"timestamp":ms,"values":[{"id":"Ch.Dev.Tag","v":206,"q":true,"t":ms}]}`. */
export const kepware: Shape = {
  fits: ({ values, timestamp }) =>
    Array.isArray(values) &&
    (values.length === 0
      ? timestamp !== undefined
      : isObject(values[0]) && "id" in values[0] && ("v" in values[0] || "q" in values[0])),

  read({ values, timestamp }) {
    if (!Array.isArray(values)) return undefined;
    const readings = objectsIn(values).map(({ id, v, q = true, t }) => ({
      name: toText(id) ?? "",
      value: v,
      time: t ?? timestamp,
      flaw: isGood(q) ? undefined : "has bad quality",
    }));
    return { format: "kepware", readings, time: timestamp };
  },
};

/** A template may write the quality as 1, or as the OPC code, which is good from 192. */
function isGood(quality: unknown): boolean {
  const code = toFlag(quality) ?? toNumber(quality);
  return code === undefined ? /^good/i.test(toText(quality) ?? "") : code === 1 || code >= 192;
}
