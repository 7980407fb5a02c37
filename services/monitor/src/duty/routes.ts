import type { Site } from "../site.ts";
import type { Api } from "../web/api.ts";

export function addDutyRoutes(_app: Api, _site: Site): void {}
