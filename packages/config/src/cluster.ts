export interface Placement {
  /** Whose collector reads the axis. No other may publish for it. */
  site: string;
  partition: number;
}

export interface ClusterSpec {
  /** Without credentials, so that they can be logged. */
  servers: string[];
  /** What its subjects, streams and buckets begin with. */
  name: string;
  partitions: number;
  replicas: number;
  username?: string;
  password?: string;
  /** The absolute path of a NATS credentials file. */
  credentials?: string;
  /** Absolute paths of PEM files. Given, if only empty, whenever the connection must be encrypted. */
  tls?: { ca?: string; cert?: string; key?: string };
  /** How long a partition stays with a worker that has fallen silent. */
  leaseSeconds: number;
  /** The most that waits in the stream for the workers. */
  streamBytes: number;
  /** The most that waits on a collector's disk. */
  spoolBytes: number;
  /** By axis id. */
  placements: Record<string, Placement>;
}
