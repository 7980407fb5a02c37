import type { NodeAddress, PathStep } from "@raceway/config";
import type {
  BrowseResponse,
  DataValue,
  EUInformation,
  ExpandedNodeId,
  ReadResponse,
  ReferenceDescription,
  TranslateBrowsePathsToNodeIdsResponse,
} from "node-opcua";
import { Explained } from "./failures.ts";
import type { Session } from "./session.ts";
import { isGood } from "./status.ts";
import { unitOf } from "./units.ts";

export type Lookup<Found> = Found | { problem: string };

/** Ids in the standard's own namespace. */
export const NODES = { objects: "i=85", namespaces: "i=2255", state: "i=2259" };
const LIMITS = { read: "i=11705", browse: "i=11710", translate: "i=11712", monitor: "i=11714" };
const REFERENCES = { hierarchical: "i=33", property: "i=46" };
const ALL_FIELDS = 0x3f;
/** Some servers state no limit, or more than they take. */
const LARGEST_BATCH = 100;
const MOST_CHILDREN = 20_000;

/** Looks things up on the server, one request after another and within its limits. It lasts as long as its session. */
export class AddressSpace {
  namespaces: string[] = [];
  readonly #session: Session;
  readonly #limits = { read: 1, browse: 1, translate: 1, monitor: 1 };

  constructor(session: Session) {
    this.#session = session;
  }

  async learn(): Promise<void> {
    for (const [service, node] of Object.entries(LIMITS) as [keyof typeof LIMITS, string][]) {
      const [limit] = await this.read([node]);
      this.#limits[service] = Math.min(LARGEST_BATCH, Number(limit?.value.value) || LARGEST_BATCH);
    }
    const [namespaces] = await this.read([NODES.namespaces]);
    this.namespaces = namespaces?.value.value ?? [];
  }

  async inBatches<Item, Result>(
    service: keyof typeof LIMITS,
    items: Item[],
    ask: (batch: Item[]) => Promise<{ results: Result[] | null }>,
  ): Promise<Result[]> {
    const all: Result[] = [];
    for (let at = 0; at < items.length; at += this.#limits[service]) {
      const batch = items.slice(at, at + this.#limits[service]);
      const { results } = await ask(batch);
      if (results?.length !== batch.length) throw new Explained(`it left part of a ${service} request unanswered`);
      all.push(...results);
    }
    return all;
  }

  read(nodeIds: string[]): Promise<DataValue[]> {
    const { ReadRequest, AttributeIds, TimestampsToReturn } = this.#session.ua;
    return this.inBatches("read", nodeIds, (batch) => {
      const nodesToRead = batch.map((nodeId) => ({ nodeId, attributeId: AttributeIds.Value }));
      const request = new ReadRequest({ nodesToRead, timestampsToReturn: TimestampsToReturn.Both });
      return this.#session.request<ReadResponse>(request);
    });
  }

  /** Each node's EngineeringUnits, where it has them. */
  async units(nodeIds: string[]): Promise<Lookup<{ unit?: string }>[]> {
    const { TranslateBrowsePathsToNodeIdsRequest: Translate } = this.#session.ua;
    const targetName = { namespaceIndex: 0, name: "EngineeringUnits" };
    const relativePath = { elements: [{ referenceTypeId: REFERENCES.property, includeSubtypes: true, targetName }] };
    const found = await this.inBatches("translate", nodeIds, (batch) => {
      const browsePaths = batch.map((startingNode) => ({ startingNode, relativePath }));
      return this.#session.request<TranslateBrowsePathsToNodeIdsResponse>(new Translate({ browsePaths }));
    });
    const properties = found.map(({ targets }) => targets?.[0] && this.idOf(targets[0].targetId));
    const values = await this.read(properties.filter((property) => property !== undefined));
    return properties.map((property) => {
      const value = property === undefined ? undefined : values.shift();
      if (!value) return {};
      if (!isGood(value.statusCode))
        return { problem: `its EngineeringUnits cannot be read (${value.statusCode.name})` };
      return { unit: unitOf(value.value.value as EUInformation | null) };
    });
  }

  /** Undefined when the node cannot be browsed. */
  async children(nodeId: string): Promise<ReferenceDescription[] | undefined> {
    const { BrowseRequest, BrowseNextRequest, BrowseDirection } = this.#session.ua;
    const description = {
      nodeId,
      browseDirection: BrowseDirection.Forward,
      referenceTypeId: REFERENCES.hierarchical,
      includeSubtypes: true,
      resultMask: ALL_FIELDS,
    };
    const children: ReferenceDescription[] = [];
    let request: object = new BrowseRequest({ nodesToBrowse: [description] });
    for (;;) {
      const [result] = (await this.#session.request<BrowseResponse>(request)).results ?? [];
      if (!result || !isGood(result.statusCode)) return children.length > 0 ? children : undefined;
      children.push(...(result.references ?? []).filter(({ nodeId }) => !nodeId.serverIndex));
      if (!result.continuationPoint?.length) return children;
      const releaseContinuationPoints = children.length >= MOST_CHILDREN;
      request = new BrowseNextRequest({ continuationPoints: [result.continuationPoint], releaseContinuationPoints });
    }
  }

  /** As this session knows the node: `ns=3;s=Position`. */
  idOf(node: ExpandedNodeId): string {
    const index = node.namespaceUri ? this.namespaces.indexOf(node.namespaceUri) : node.namespace;
    const kind = " isgb".charAt(node.identifierType);
    const value = kind === "b" ? (node.value as Buffer).toString("base64") : String(node.value);
    return `ns=${Math.max(0, index)};${kind}=${value}`;
  }

  /** `seen` keeps the folders that one round of look-ups has browsed. */
  async find(
    address: NodeAddress,
    seen = new Map<string, ReferenceDescription[] | undefined>(),
  ): Promise<Lookup<{ nodeId: string }>> {
    if ("path" in address) return this.#follow(address.path, seen);
    const { namespace, identifier } = address;
    const index = typeof namespace === "number" ? namespace : this.namespaces.indexOf(namespace);
    if (index >= 0) return { nodeId: `ns=${index};${identifier}` };
    return { problem: `the server has no such namespace, only ${this.namespaces.slice(1, 13).join(", ")}` };
  }

  async #follow(
    path: PathStep[],
    seen: Map<string, ReferenceDescription[] | undefined>,
  ): Promise<Lookup<{ nodeId: string }>> {
    let nodeId = NODES.objects;
    let parent = "Objects";
    for (const { namespace, name } of path) {
      if (!seen.has(nodeId)) seen.set(nodeId, await this.children(nodeId));
      const named = (seen.get(nodeId) ?? []).filter(
        ({ browseName }) =>
          browseName.name === name && (namespace ?? browseName.namespaceIndex) === browseName.namespaceIndex,
      );
      const [first, second] = new Set(named.map((child) => this.idOf(child.nodeId)));
      if (!first) return { problem: `the server has no ${name} under ${parent}` };
      if (second) return { problem: `${parent} has several nodes named ${name}, such as ${first} and ${second}` };
      nodeId = first;
      parent = name;
    }
    return { nodeId };
  }
}
