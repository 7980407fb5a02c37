import { createHash } from "node:crypto";
import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, it } from "vitest";
import { dutyDocument } from "./document.tsx";
import { parkedReport, twins, workingReport } from "./report.fixture.ts";
import { Peers } from "./sections/peers.tsx";

const MARKUP = `</title></pre></svg>"><script src=x></script><img src=x>`;

function section(html: string, title: string) {
  return html.split("<section").find((part) => part.includes(`aria-label="${title}"`)) ?? "";
}

function textOf(html: string) {
  return html.replace(/^[^<]*>|<[^>]*>/g, " ").replace(/\s+/g, " ");
}

describe("the duty report as a file", () => {
  it("keeps users' text as text", () => {
    const tags = (text: string) => dutyDocument(workingReport(text), twins(text)).match(/<\/?\w+/g);
    expect(tags(MARKUP)).toEqual(tags("Lift"));
    expect(dutyDocument(workingReport(MARKUP))).toContain("<h1>&lt;/title&gt;&lt;/pre&gt;");
  });

  // Vitest empties stylesheets. test/dashboard.test.ts opens the built file, and sees that its style is admitted.
  it("fetches nothing, and its policy admits only its own stylesheet", () => {
    const html = dutyDocument(workingReport(), twins());
    const style = /<style>(.*)<\/style>/s.exec(html)![1]!;
    const hash = createHash("sha256").update(style).digest("base64");
    expect(html.replaceAll("&#x27;", "'")).toContain(`content="default-src 'none'; style-src 'sha256-${hash}';`);
    expect(html).not.toMatch(/<script|<link| (src|href|style)=|url\(|@import/);
  });

  it.each([
    ["that never moved", parkedReport(), 2],
    ["whose figures touch 0", workingReport(), 8],
  ])("has only real numbers, and names each drawing, for an axis %s", (_, report, drawings) => {
    const html = dutyDocument(report, twins());
    expect(html).not.toMatch(/NaN|Infinity|undefined|null|(width|height)="-/);
    expect(html.match(/<svg role="img" aria-label="[^"]+"/g)).toHaveLength(drawings);
  });

  it("says why a figure is unknown", () => {
    const html = dutyDocument(parkedReport());
    expect(textOf(section(html, "Design beside field"))).toContain(
      "Mean load 1.5 kN unknown 1 1 The axis has not moved.",
    );
    expect(textOf(section(html, "The data"))).toContain("Coverage unknown: no data");
    expect(textOf(section(html, "Ball screw: load spectrum"))).toContain("has not run under a known load");
  });

  it("rounds, and says in words what is exceeded", () => {
    const html = dutyDocument(workingReport());
    expect(textOf(section(html, "Design beside field"))).toContain("Mean load 1.5 kN 3 kN harder 2 ×");
    expect(textOf(section(html, "What if"))).toContain("2,500 h 1 × fails: life");
  });

  it("draws bars and limits to scale", () => {
    const html = dutyDocument(workingReport());
    // On axes of 4 kN and 80 %, the upper band's 20 % of travel is a quarter high, and starts a tenth into its half.
    expect(section(html, "Ball screw: load spectrum")).toContain(
      'class="hollow" x="55%" width="20%" y="75%" height="25%"',
    );
    // 100 mm/s is midway between 10 and 1,000, and 10 kN is the top.
    const map = section(html, "Ball screw: load against speed");
    expect(map).toContain('class="limit" x1="50%" x2="50%"');
    expect(map).toContain('class="limit" x1="0" x2="100%" y1="0%"');
    expect(textOf(map)).toContain("Static limit: 10 kN Critical speed: 100 mm/s");
  });
});

it("links an outlier to its own page in the dashboard", () => {
  const peers = createElement(Peers, { peers: twins("lift"), own: "other", linkTo: (axis) => `#/duty/${axis}` });
  expect(renderToStaticMarkup(peers)).toContain('<a href="#/duty/lift">');
});
