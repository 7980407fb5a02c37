import type { ComponentName } from "@raceway/api";
import type { AxisSpec, Levels } from "@raceway/config";
import {
  type AddressSpace,
  type BaseNode,
  DataType,
  type Namespace,
  NodeId,
  NodeIdType,
  type QualifiedNameLike,
  type StatusCode,
  StatusCodes,
  standardUnits,
  type UAObject,
  type UAObjectType,
  type UAVariable,
  VariantArrayType,
  type VariantOptions,
} from "node-opcua";
import type { AxisCondition, Condition, Health, PartCondition } from "./condition.ts";

const NAMESPACE = "urn:raceway:axes";
const DI_NAMESPACE = "http://opcfoundation.org/UA/DI/";
/** Numeric ids in the DI namespace, which its specification fixes. */
const DI = {
  DeviceSet: 5001,
  ComponentType: 15063,
  IDeviceHealthType: 15051,
  DeviceHealthEnumeration: 6244,
  LifetimeVariableType: 468,
  BaseLifetimeIndicationType: 473,
};
const DEVICE_HEALTH: Record<Health, number> = { normal: 0, "off-spec": 3, "maintenance-required": 4 };
const READ_ONLY = { accessLevel: "CurrentRead", userAccessLevel: "CurrentRead" };

type Reading = string | number | boolean | null;
type Show<Of> = (condition: Of, axis: Pick<AxisCondition, "receiving" | "counting">) => void;
type Axis = Pick<AxisSpec, "id" | "name" | "thresholds">;

/**
 * Axes and their parts as components of OPC UA for Devices (DI). A node's id is its path, such as `x.screw.Life`, so
 * it depends on nothing but the axis's id.
 */
export class DeviceModel {
  readonly #namespace: Namespace;
  readonly #di: number;
  readonly #types: Record<"axis" | "part" | "fatigue" | "lubrication", UAObjectType>;

  constructor(addressSpace: AddressSpace) {
    this.#namespace = addressSpace.registerNamespace(NAMESPACE);
    this.#di = addressSpace.getNamespaceIndex(DI_NAMESPACE);
    // The ids of types are numbers, which no axis's id can collide with.
    const type = (id: number, browseName: string, base: keyof typeof DI): UAObjectType =>
      this.#namespace.addObjectType({
        nodeId: `i=${id}`,
        browseName,
        subtypeOf: addressSpace.findObjectType(this.#diNode(base)) as UAObjectType,
        isAbstract: base === "BaseLifetimeIndicationType",
      });
    this.#types = {
      axis: type(1, "AxisType", "ComponentType"),
      part: type(2, "PartType", "ComponentType"),
      fatigue: type(3, "FatigueLifeIndicationType", "BaseLifetimeIndicationType"),
      lubrication: type(4, "LubricationIntervalIndicationType", "BaseLifetimeIndicationType"),
    };
  }

  /** Gives what shows the axis's later conditions. */
  addAxis(axis: Axis, first: AxisCondition): (condition: AxisCondition) => void {
    const node = this.#namespace.addObject({
      nodeId: this.#ownNode(axis.id),
      browseName: axis.id,
      displayName: axis.name,
      organizedBy: this.#diNode("DeviceSet"),
      typeDefinition: this.#types.axis,
    });
    this.#constant(node, this.#diName("AssetId"), "String", { dataType: DataType.String, value: axis.id });
    const showWorst = this.#addCondition(node, axis, true);
    const counting = this.#variable(node, "Counting", "Boolean");
    const activeAlarms = this.#variable(node, "ActiveAlarms", "UInt32");
    const parts = Object.entries(first.components).map(
      ([name, part]) => [name as ComponentName, this.#addPart(node, name, axis, part)] as const,
    );
    const show = (condition: AxisCondition): void => {
      showWorst(condition, condition);
      set(counting, DataType.Boolean, condition.counting, true);
      set(activeAlarms, DataType.UInt32, condition.activeAlarms, true);
      for (const [name, showPart] of parts) showPart(condition.components[name] as PartCondition, condition);
    };
    show(first);
    return show;
  }

  #addPart(parent: UAObject, name: string, axis: Axis, first: PartCondition): Show<PartCondition> {
    const node = this.#namespace.addObject({
      nodeId: this.#childNode(parent, name),
      browseName: name,
      componentOf: parent,
      typeDefinition: this.#types.part,
    });
    const model = this.#property(node, this.#diName("Model"), "LocalizedText");
    const showCondition = this.#addCondition(node, axis, first.hasLubricationInterval);
    const remainingKm = this.#variable(node, "RemainingKm", "Double");
    const remainingDays = this.#variable(node, "RemainingDays", "Double");
    return (part, state) => {
      // DI gives an empty text for a model that is not known.
      set(model, DataType.LocalizedText, part.model ?? "", true);
      showCondition(part, state);
      set(remainingKm, DataType.Double, part.remainingKm, state.counting);
      set(remainingDays, DataType.Double, part.remainingDays, state.counting);
    };
  }

  #addCondition(node: UAObject, { thresholds }: Axis, lubricated: boolean): Show<Condition> {
    node.addReference({ referenceType: "HasInterface", nodeId: this.#diNode("IDeviceHealthType") });
    const health = this.#variable(node, this.#diName("DeviceHealth"), this.#diNode("DeviceHealthEnumeration"));
    const life = this.#lifetime(node, "Life", this.#types.fatigue, thresholds.life);
    const lubrication = lubricated && {
      left: this.#lifetime(node, "Lubrication", this.#types.lubrication, thresholds.relubrication),
      due: this.#variable(node, "LubricationDue", "Boolean"),
    };
    return (condition, { receiving, counting }) => {
      set(health, DataType.Int32, condition.health && DEVICE_HEALTH[condition.health], counting);
      set(life, DataType.Double, percentLeft(condition.lifeUsedPercent), counting);
      if (!lubrication) return;
      set(lubrication.left, DataType.Double, percentLeft(condition.lubricationUsedPercent), receiving);
      set(lubrication.due, DataType.Boolean, condition.lubricationDue, receiving);
    };
  }

  /** What is left, from 100 % down to 0 and below. */
  #lifetime(parent: UAObject, name: string, indication: UAObjectType, levels: Levels): UAVariable {
    const variable = this.#variable(parent, name, "Double", this.#diNode("LifetimeVariableType"));
    const double = (value: number): VariantOptions => ({ dataType: DataType.Double, value });
    this.#constant(variable, this.#diName("StartValue"), "Double", double(100));
    this.#constant(variable, this.#diName("LimitValue"), "Double", double(0));
    this.#constant(variable, this.#diName("Indication"), "NodeId", {
      dataType: DataType.NodeId,
      value: indication.nodeId,
    });
    this.#constant(variable, { namespaceIndex: 0, name: "EngineeringUnits" }, "EUInformation", {
      dataType: DataType.ExtensionObject,
      value: standardUnits.percent,
    });
    // Only levels that come before the limit warn of it.
    const warnings = [...new Set([levels.warning, levels.alarm])].filter((level) => level < 1);
    if (warnings.length > 0) {
      this.#constant(variable, this.#diName("WarningValues"), "Double", {
        dataType: DataType.Double,
        arrayType: VariantArrayType.Array,
        value: warnings.map((level) => percentLeft(100 * level)),
      });
    }
    return variable;
  }

  #variable(parent: UAObject, browseName: QualifiedNameLike, dataType: string | NodeId, type?: NodeId): UAVariable {
    const nodeId = this.#childNode(parent, browseName);
    const typeDefinition = type ?? "BaseDataVariableType";
    return this.#namespace.addVariable({
      ...READ_ONLY,
      nodeId,
      browseName,
      dataType,
      componentOf: parent,
      typeDefinition,
    });
  }

  #property(parent: BaseNode, browseName: QualifiedNameLike, dataType: string, valueRank = -1): UAVariable {
    return this.#namespace.addVariable({
      ...READ_ONLY,
      nodeId: this.#childNode(parent, browseName),
      browseName,
      dataType,
      valueRank,
      propertyOf: parent,
      typeDefinition: "PropertyType",
    });
  }

  #constant(parent: BaseNode, browseName: QualifiedNameLike, dataType: string, value: VariantOptions): void {
    this.#property(parent, browseName, dataType, value.arrayType ? 1 : -1).setValueFromSource(value);
  }

  #childNode(parent: BaseNode, name: QualifiedNameLike): NodeId {
    return this.#ownNode(`${parent.nodeId.value}.${typeof name === "string" ? name : name.name}`);
  }

  #ownNode(path: string): NodeId {
    return new NodeId(NodeIdType.STRING, path, this.#namespace.index);
  }

  #diNode(name: keyof typeof DI): NodeId {
    return new NodeId(NodeIdType.NUMERIC, DI[name], this.#di);
  }

  #diName(name: string): QualifiedNameLike {
    return { namespaceIndex: this.#di, name };
  }
}

function percentLeft(usedPercent: number | null): number | null {
  return usedPercent === null ? null : Number((100 - usedPercent).toFixed(2));
}

const lastSet = new WeakMap<UAVariable, { value: Reading; status: StatusCode }>();

/** An unchanged value is left alone, since its source time marks its last change. */
function set(variable: UAVariable, dataType: DataType, value: Reading, isCurrent: boolean): void {
  const known = isCurrent ? StatusCodes.Good : StatusCodes.UncertainLastUsableValue;
  const status = value === null ? StatusCodes.BadWaitingForInitialData : known;
  const last = lastSet.get(variable);
  if (last?.value === value && last.status === status) return;
  lastSet.set(variable, { value, status });
  variable.setValueFromSource(value === null ? { dataType: DataType.Null } : { dataType, value }, status);
}
