export { Difference, PartLives } from "./sections/life.tsx";
export { PartCharts } from "./sections/part-charts.tsx";
export { Peers } from "./sections/peers.tsx";
export { Section } from "./sections/section.tsx";
export { Strokes } from "./sections/stroke.tsx";
export { Assumptions, Basis, DesignBesideField, Verdict } from "./sections/summary.tsx";
export { Candidates, DesignBlock, Rerating, Variations } from "./sections/what-if.tsx";
export { periodText } from "./wording.ts";
