/// <reference path="./stylesheet.d.ts" />
import { createHash } from "node:crypto";
import type { DutyComparison, DutyReport } from "@raceway/api";
import type { ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import pageStyle from "./document.css?inline";
import reportStyle from "./report.css?inline";
import { Difference, PartLives } from "./sections/life.tsx";
import { PartCharts } from "./sections/part-charts.tsx";
import { Peers } from "./sections/peers.tsx";
import { Strokes } from "./sections/stroke.tsx";
import { Assumptions, Basis, DesignBesideField, Verdict } from "./sections/summary.tsx";
import { Candidates, DesignBlock, Variations } from "./sections/what-if.tsx";
import { periodText, titleOf, utcMinute } from "./wording.ts";

// A browser hashes the style after it has changed CRLF to LF.
const STYLE = `${pageStyle}\n${reportStyle}`.replaceAll("\r\n", "\n");
const STYLE_HASH = createHash("sha256").update(STYLE).digest("base64");
const POLICY = `default-src 'none'; style-src 'sha256-${STYLE_HASH}'; base-uri 'none'; form-action 'none'`;

function Page({ report, peers }: { report: DutyReport; peers?: DutyComparison }): ReactNode {
  const { whatIf, fieldDuty, recordings } = report;
  const about = ["Duty report", periodText(report.basis), recordings.join(", ")].filter(Boolean);
  return (
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta httpEquiv="Content-Security-Policy" content={POLICY} />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`Duty report: ${titleOf(report)}`}</title>
        <style>{STYLE}</style>
      </head>
      <body>
        <header>
          <h1>{titleOf(report)}</h1>
          <p>{about.join(" · ")}</p>
        </header>
        <main className="duty">
          <div className="summary">
            <Verdict verdict={report.verdict} />
            <DesignBesideField rows={report.comparison} />
            <Basis report={report} />
            <Assumptions report={report} />
          </div>
          <Difference report={report} />
          <PartLives report={report} />
          {report.parts.map((part, index) => (
            <PartCharts key={part.component} part={part}>
              {index === 0 && <Strokes strokes={report.strokes} />}
            </PartCharts>
          ))}
          <Variations report={report} />
          {whatIf && <Candidates whatIf={whatIf} />}
          {peers && peers.axes.length > 1 && <Peers peers={peers} own={report.axis} />}
          {fieldDuty && <DesignBlock duty={fieldDuty} />}
        </main>
        <footer>
          Axis {report.axis}. Made by Raceway on {utcMinute(report.createdAt)} UTC.
        </footer>
      </body>
    </html>
  );
}

/** The report as one HTML page that runs and fetches nothing. `peers` adds the spread across machines. */
export function dutyDocument(report: DutyReport, peers?: DutyComparison): string {
  return `<!doctype html>\n${renderToStaticMarkup(<Page report={report} peers={peers} />)}\n`;
}
