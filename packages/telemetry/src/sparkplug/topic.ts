const NAMESPACE = "spBv1.0";
const TOPIC = /^spBv1\.0\/([^/]+)\/(?:N(BIRTH|DATA|DEATH)\/([^/]+)|D(BIRTH|DATA|DEATH)\/([^/]+)\/([^/]+))$/;

export interface Address {
  /** GROUP/NODE. */
  node: string;
  /** Empty for the node itself. */
  device: string;
}

export interface Topic extends Address {
  verb: "BIRTH" | "DATA" | "DEATH";
}

/** Nothing for a command, a host's STATE, or a topic outside Sparkplug. */
export function readTopic(topic: string): Topic | undefined {
  const [, group, nodeVerb, node, deviceVerb, parent, device = ""] = TOPIC.exec(topic) ?? [];
  if (group === undefined) return undefined;
  return { node: `${group}/${node ?? parent}`, device, verb: (nodeVerb ?? deviceVerb) as Topic["verb"] };
}

/** From an axis's `device`. */
export function readAddress(path: string): Address {
  const [group, node, device = ""] = path.split("/");
  return { node: `${group}/${node}`, device };
}

export function pathOf({ node, device }: Address): string {
  return device ? `${node}/${device}` : node;
}

/** Everything of a node. Its devices share its `seq`, so those that no axis reads are needed too. */
export function filterOf(node: string): string {
  return `${NAMESPACE}/${node.replace("/", "/+/")}/#`;
}

export function commandTopic(node: string): string {
  return `${NAMESPACE}/${node.replace("/", "/NCMD/")}`;
}

export function stateTopic(hostId: string): string {
  return `${NAMESPACE}/STATE/${hostId}`;
}
