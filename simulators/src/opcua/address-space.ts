import type * as Ua from "node-opcua";
import type { Variable } from "./variable.ts";

/** A URI, whose index changes at each restart; or an index, which does not. */
export type Namespace = string | number;

/** A node id such as `s=X.Position` or `i=7` in a namespace, or a browse path from the Objects folder. */
export type NodeAddress =
  { namespace: Namespace; identifier: string } | { path: { namespace?: Namespace; name: string }[] };

export interface Layout {
  variables: { variable: Variable; samplePeriod: number }[];
  restarts: number;
}

const OWN_NAMESPACE = "urn:raceway:simulator:plc";
const NO_UNIT_CODE = -1;
/** UNECE Recommendation 20. Any other unit has only its name. */
const UNIT_CODES: Record<string, string> = {
  mm: "MMT",
  m: "MTR",
  "mm/s": "C16",
  "m/s": "MTS",
  "N m": "NU",
  N: "NEW",
  kN: "B47",
  A: "AMP",
  "°C": "CEL",
  kg: "KGM",
  "%": "P1",
};

/** Adds a node for each variable, and gives the variable of each node. */
export function addVariables(ua: typeof Ua, space: Ua.AddressSpace, layout: Layout): Map<object, Variable> {
  const addresses = layout.variables.map(
    ({ variable }) => variable.tag.node ?? { namespace: OWN_NAMESPACE, identifier: `s=${variable.tag.name}` },
  );
  const used = addresses.flatMap((address) =>
    ("path" in address ? address.path : [address]).map((one) => one.namespace),
  );
  const lastFixed = Math.max(1, ...used.filter((namespace) => typeof namespace === "number"));
  for (let index = 2; index <= lastFixed + layout.restarts; index++)
    space.registerNamespace(`${OWN_NAMESPACE}:${index}`);
  const namespaceOf = (namespace: Namespace = OWN_NAMESPACE): Ua.INamespace =>
    typeof namespace === "number" ? space.getNamespace(namespace) : space.registerNamespace(namespace);

  const folderAt = (path: { namespace?: Namespace; name: string }[]): Ua.UAObject =>
    path.reduce((parent: Ua.UAObject, { namespace, name }) => {
      const own = namespaceOf(namespace);
      const found = parent
        .findReferencesAsObject("Organizes")
        .find(({ browseName }) => browseName.name === name && browseName.namespaceIndex === own.index);
      return (found as Ua.UAObject | undefined) ?? own.addFolder(parent, { browseName: name });
    }, space.rootFolder.objects);

  const variables = new Map<object, Variable>();
  for (const [at, { variable, samplePeriod }] of layout.variables.entries()) {
    const address = addresses[at] as NodeAddress;
    const path =
      "path" in address ? address.path : [{ namespace: address.namespace, name: address.identifier.slice(2) }];
    const { namespace, name } = path.at(-1) ?? { name: variable.tag.name };
    const own = namespaceOf(namespace);
    const node = own.addVariable({
      organizedBy: folderAt(path.slice(0, -1)),
      browseName: new ua.QualifiedName({ namespaceIndex: own.index, name }),
      nodeId: "identifier" in address ? ua.coerceNodeId(`ns=${own.index};${address.identifier}`) : undefined,
      dataType: variable.tag.type ?? "Double",
      valueRank: variable.isArray ? 1 : -1,
      accessLevel: "CurrentRead",
      userAccessLevel: "CurrentRead",
      minimumSamplingInterval: Math.round(samplePeriod * 1e6) / 1000,
      value: { timestamped_get: () => variable.current(ua) },
    });
    if (variable.tag.unit) addUnit(ua, node, variable.tag.unit);
    variables.set(node, variable);
  }
  return variables;
}

function addUnit(ua: typeof Ua, node: Ua.UAVariable, unit: string): void {
  const code = UNIT_CODES[unit];
  const value = ua.makeEUInformation(code ?? "", unit, unit);
  if (!code) value.unitId = NO_UNIT_CODE;
  const property = node.namespace.addVariable({
    propertyOf: node,
    browseName: new ua.QualifiedName({ namespaceIndex: 0, name: "EngineeringUnits" }),
    dataType: "EUInformation",
    accessLevel: "CurrentRead",
  });
  property.setValueFromSource({ dataType: ua.DataType.ExtensionObject, value });
}
