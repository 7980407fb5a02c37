import { AccountConflict, Accounts, type AccountsContent, StoreError } from "@raceway/store";
import { z } from "zod";
import type { Cluster } from "./cluster.ts";
import { SharedDocument, type Version } from "./document.ts";

const FORMAT = 1;
/** What accounts and tokens may take of the document. The rest is kept for sessions, so that an admin can sign in. */
const LASTING_SHARE = 0.75;

const role = z.enum(["viewer", "maintainer", "admin"]);
const credential = { digest: z.string(), account: z.string(), createdUs: z.number(), usedUs: z.number().nullable() };
const account = { key: z.string(), name: z.string(), role, passwordHash: z.string(), createdUs: z.number() };
const documentShape = z.object({
  format: z.literal(FORMAT),
  /** Null after a reset, which must not look like a document that was lost. */
  content: z
    .object({
      id: z.string(),
      accounts: z.array(z.object(account)),
      sessions: z.array(z.object(credential)),
      tokens: z.array(z.object({ ...credential, id: z.string(), name: z.string(), role })),
    })
    .nullable(),
});

/** "reset": somebody chose to do without login. "absent": there have never been accounts, or they were lost. */
export type StoredAccounts = AccountsContent | "reset" | "absent";

const encode = (content: AccountsContent | null): Buffer => Buffer.from(JSON.stringify({ format: FORMAT, content }));

/** A cluster's accounts, sessions and tokens: one document, so that a rule such as "keep an admin" holds across nodes. */
export class ClusterAccounts {
  readonly document: SharedDocument;
  readonly #cluster: Cluster;
  readonly #warn: (message: string) => void;
  /** Kept, since the driver frees a closed database late. */
  #draft: Accounts | undefined;

  private constructor(cluster: Cluster, document: SharedDocument, warn: (message: string) => void) {
    this.#cluster = cluster;
    this.document = document;
    this.#warn = warn;
  }

  static async open(cluster: Cluster, warn: (message: string) => void = () => {}): Promise<ClusterAccounts> {
    return new ClusterAccounts(cluster, await SharedDocument.open(cluster, "accounts"), warn);
  }

  /** Throws a `StoreError` for one that is damaged or newer. */
  decode({ bytes }: Version): StoredAccounts {
    if (!bytes) return "absent";
    const subject = `The accounts of the cluster ${this.#cluster.spec.name}`;
    let parsed: { format?: unknown } | undefined;
    try {
      parsed = JSON.parse(Buffer.from(bytes).toString());
      return documentShape.parse(parsed).content ?? "reset";
    } catch {
      // The parser's own message would quote the hashes.
      throw new StoreError(
        Number(parsed?.format) > FORMAT
          ? `${subject} were written by a newer Raceway (format ${parsed?.format}; this one reads up to ${FORMAT}). Upgrade Raceway. Nothing was changed.`
          : `${subject} are damaged. Delete them with raceway user reset --yes --cluster CONFIG, and add them again.`,
      );
    }
  }

  async read(): Promise<StoredAccounts> {
    return this.decode(await this.document.readPatiently());
  }

  /** `work` may run more than once, each time on the newest version. Only with `create` may that have no accounts yet. */
  async edit<Result>(work: (accounts: Accounts) => Result, { create = false } = {}): Promise<Result> {
    let result: Result | undefined;
    await this.document.change((newest) => {
      const stored = this.decode(newest);
      const isNew = typeof stored === "string";
      if (isNew && !create) throw new StoreError(`The cluster ${this.#cluster.spec.name} has no accounts.`);
      this.#draft ??= new Accounts(undefined);
      this.#draft.replace(isNew ? { id: this.#cluster.id, accounts: [], sessions: [], tokens: [] } : stored);
      const before = this.#draft.read();
      result = work(this.#draft);
      const after = this.#draft.read();
      return encode(after).equals(encode(before)) ? undefined : this.#fitted(after, before);
    });
    return result as Result;
  }

  /** False, with nothing changed, if the cluster has an account. */
  async adopt(content: AccountsContent): Promise<boolean> {
    let isTaken = false;
    await this.document.change((newest) => {
      const stored = this.decode(newest);
      isTaken = typeof stored === "string" || stored.accounts.length === 0;
      return isTaken ? this.#fitted(content) : undefined;
    });
    return isTaken;
  }

  reset(): Promise<void> {
    return this.document.change(() => encode(null));
  }

  close(): void {
    this.#draft?.close();
    this.#draft = undefined;
  }

  #fitted(content: AccountsContent, before?: AccountsContent): Uint8Array {
    const most = this.document.mostBytes;
    const count = (of?: AccountsContent): number => (of ? of.accounts.length + of.tokens.length : 0);
    if (count(content) > count(before) && encode({ ...content, sessions: [] }).length > LASTING_SHARE * most) {
      throw new AccountConflict(
        "The cluster has no room for more accounts or tokens. Remove some, or raise max_payload on the NATS servers.",
      );
    }
    const bytes = encode(content);
    if (bytes.length <= most) return bytes;
    const sessions = content.sessions.toSorted((a, b) => (b.usedUs ?? 0) - (a.usedUs ?? 0));
    for (let excess = bytes.length - most; excess > 0 && sessions.length > 1; )
      excess -= JSON.stringify(sessions.pop()).length + 1;
    this.#warn(
      `The cluster's accounts fill max_payload, so the sessions that were used longest ago end: ${content.sessions.length - sessions.length} now. Raise max_payload on the NATS servers.`,
    );
    return encode({ ...content, sessions });
  }
}
