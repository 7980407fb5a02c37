import "uplot/dist/uPlot.min.css";
import "./styles/base.css";
import "./styles/shell.css";
import "./styles/widgets.css";
import "./styles/dialog.css";
import "./styles/fleet.css";
import "./styles/axis.css";
import "./styles/parts.css";
import "./styles/alarms.css";
import "./styles/sources.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.tsx";
import { followTheme } from "./shell/theme.ts";

followTheme();
const root = document.getElementById("root") as HTMLElement;
createRoot(root, {
  // React empties the page on such an error, and an empty wall screen looks as if all were well.
  onUncaughtError(error) {
    console.error(error);
    document.body.textContent = "The dashboard stopped on an error and shows no alarms. Load the page again.";
  },
}).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
