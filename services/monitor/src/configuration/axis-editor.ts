import type { AxisForm, AxisPreview, AxisReport, ComponentName, ComponentReport } from "@raceway/api";
import {
  type AxisSpec,
  assumptionsOf,
  editAxis,
  FaultyConfiguration,
  InputError,
  type PlantSpec,
  type WrittenBlock,
  writtenAxis,
} from "@raceway/config";
import { AxisTwin } from "@raceway/twin";
import { Refusal } from "../refusal.ts";
import type { Surroundings } from "../surroundings.ts";
import type { ConfigurationFile } from "./configuration-file.ts";
import { consequencesOf } from "./consequences.ts";

interface EditedPlant extends Pick<Surroundings, "plant$" | "nowUs"> {
  history: {
    latestReport(id: string): AxisReport | undefined;
    /** Whether the ledger has an axis of this id, if only one that was removed. */
    isKnown(id: string): boolean;
  };
}

interface Trial {
  bytes: Uint8Array;
  plant: PlantSpec;
  axis: AxisSpec;
  preview: AxisPreview;
}

/** What the axis form does to the file. An `id` that is undefined stands for a new axis. */
export class AxisEditor {
  constructor(
    private readonly around: EditedPlant,
    private readonly file: ConfigurationFile,
  ) {}

  form(id: string | undefined): AxisForm {
    const { sources, axes } = this.around.plant$.value;
    return {
      revision: this.file.revision,
      axis: id === undefined ? null : writtenAxis(this.file.bytes, this.indexOf(id)),
      readOnly: this.file.readOnly ?? null,
      sources: Object.entries(sources).map(([name, { type }]) => ({ name, type })),
      machines: [...new Set(axes.flatMap(({ machine }) => machine ?? []))].sort(),
    };
  }

  preview(id: string | undefined, axis: WrittenBlock): AxisPreview {
    try {
      return this.attempt(id, axis).preview;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { faults: this.faultsOf(error, id), resolved: null, consequences: [] };
    }
  }

  /** Gives the axis's id. */
  async save(
    id: string | undefined,
    request: { axis: WrittenBlock; revision: string; confirmed: boolean },
  ): Promise<string> {
    let saved = "";
    await this.file.save(request.revision, () => {
      const trial = this.plainly(id, () => this.attempt(id, request.axis));
      const question = trial.preview.consequences.find(({ asks }) => asks);
      if (question && !request.confirmed) {
        throw new Refusal(409, `${question.message} If the part was replaced, record that first. Otherwise, confirm.`);
      }
      saved = trial.axis.id;
      return trial;
    });
    return saved;
  }

  remove(id: string, revision: string): Promise<void> {
    return this.file.save(revision, () => {
      const bytes = editAxis(this.file.bytes, { index: this.indexOf(id) });
      return { bytes, plant: this.file.parse(bytes) };
    });
  }

  private indexOf(id: string | undefined): number {
    const { axes } = this.around.plant$.value;
    if (id === undefined) return axes.length;
    const index = axes.findIndex((axis) => axis.id === id);
    if (index < 0)
      throw new Refusal(404, `There is no axis ${JSON.stringify(id)}. It may have been renamed or removed.`);
    return index;
  }

  private attempt(id: string | undefined, typed: WrittenBlock): Trial {
    const { around, file } = this;
    const index = this.indexOf(id);
    const before = around.plant$.value.axes[index];
    const written = before ? this.withRename(before, typed, writtenAxis(file.bytes, index)) : typed;
    const bytes = editAxis(file.bytes, { index: before && index, axis: written });
    const plant = file.parse(bytes);
    const axis = plant.axes[index] as AxisSpec;

    const nowUs = around.nowUs();
    const fresh = new AxisTwin(axis, nowUs).report(nowUs);
    const consequences = consequencesOf(
      around.plant$.value,
      plant,
      before && { spec: before, report: around.history.latestReport(before.id) },
      axis,
      fresh,
    );
    if (axis.id !== before?.id && around.history.isKnown(axis.id)) {
      if (before) {
        const message = `"${axis.id}" has the history of an axis that was removed. Choose an id that has not been used.`;
        throw new FaultyConfiguration(message, [{ line: 0, path: `axes[${index}].id`, message }]);
      }
      const message = `An axis that was removed had the id ${axis.id}. This one takes over its history, rated as you say here. For other parts, choose another id.`;
      consequences.push({ message, asks: true });
    }
    return { bytes, plant, axis, preview: { faults: [], resolved: resolvedOf(axis, fresh), consequences } };
  }

  /** A renamed axis keeps its history, and the topic that its PLC sends to. */
  private withRename(before: AxisSpec, typed: WrittenBlock, written: WrittenBlock): WrittenBlock {
    if (typed.id === written.id || String(typed.id).trim() === before.id) return typed;
    const keepsTopic = before.topic !== undefined && written.topic === undefined && typed.source === written.source;
    return { ...(keepsTopic && { topic: before.topic }), ...typed, formerId: before.id };
  }

  private faultsOf(error: InputError, id: string | undefined): AxisPreview["faults"] {
    if (!(error instanceof FaultyConfiguration)) return [{ key: "", message: error.message }];
    const own = `axes[${this.indexOf(id)}]`;
    const { axes } = this.around.plant$.value;
    // A form has no lines, no places in a list, and no need of commands.
    const named = (text: string): string =>
      text
        .replace(/[ ;]+`raceway \w+` lists (them|the parts)\./, (advice) => (advice.startsWith(";") ? "." : ""))
        .replace(/axes\[(\d+)\](\.id|\.formerId)?(, on line \d+)?/g, (_, index, key) => {
          const axis = `axes[${index}]` === own ? "this axis" : `axis ${axes[Number(index)]?.id}`;
          return key ? `the ${key.slice(1)} of ${axis}` : axis;
        });
    return error.faults.map(({ path, message }) =>
      path.startsWith(own)
        ? { key: path.slice(own.length + 1), message: named(message) }
        : { key: "", message: named(`${path}: ${message}`) },
    );
  }

  private plainly(id: string | undefined, attempt: () => Trial): Trial {
    try {
      return attempt();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const lines = this.faultsOf(error, id).map(({ key, message }) => `${key && `${key}: `}${message}`);
      throw new InputError(lines.join("\n"));
    }
  }
}

function resolvedOf(axis: AxisSpec, { components, speed }: AxisReport): AxisPreview["resolved"] {
  const lead = axis.screwSpline || axis.splineBearing ? undefined : axis.screw?.lead;
  return {
    topic: axis.topic ?? null,
    parts: (Object.entries(components) as [ComponentName, ComponentReport][]).map(([component, { model, ratings }]) => {
      const travel = axis[component]?.lubrication?.travel;
      return { component, model, ratings, lubricationKm: travel === undefined ? null : travel / 1000 };
    }),
    speedLimits: speed.limits,
    permissibleMmPerS: lead && speed.permissibleRpm ? (speed.permissibleRpm / 60) * lead * 1000 : null,
    assumptions: assumptionsOf(axis),
  };
}
