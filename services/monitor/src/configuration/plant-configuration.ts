import type { ConfigurationStatus } from "@raceway/api";
import type { Configuration as Written } from "@raceway/config";
import type { AxisEditor } from "./axis-editor.ts";
import type { Offers } from "./offers.ts";

/** What the routes ask of the configuration, on a single monitor and on a worker. */
export interface PlantConfiguration {
  readonly editor: Pick<AxisEditor, "form" | "preview" | "save" | "remove">;
  readonly offers: Pick<Offers, "look">;
  status(withDetail: boolean): ConfigurationStatus;
  /** The running plant with its keys as they were written, so that other parts can be tried in it. */
  written(): Written | undefined;
}
