/** One value that a signal could be read from. */
export interface Entry {
  /** What `from` has to say to read it. */
  from: string;
  /** Its name for people, where `from` is not that, such as the browse path of a node id. Guesses go by it. */
  label?: string;
  /** The last one seen. Null where it is bad or missing. */
  value: number | boolean | string | (number | null)[] | null;
  /** As the sender states it. */
  unit?: string;
  type?: string;
  /** Such as why the value is bad. */
  note?: string;
  /** The keys that read it under `signals`, where they are not just `from`. */
  keys?: Record<string, string | boolean | Record<string, string>>;
}

/** What one axis could read: a topic, a Sparkplug device, or a server's nodes. */
export interface Group {
  title: string;
  /** What an axis needs beside `source` and `signals`, such as its `topic` or `device`. */
  axisKeys: Record<string, string>;
  /** The keys of `signals.time`, where it needs any. */
  time?: Record<string, string>;
  entries: Entry[];
}
