import { createHmac } from "node:crypto";
import { expect, it } from "vitest";
import { axis, MARKUP, openNotifier, openReceiver } from "./notifier.fixture.ts";

async function sent(settings: string, count: number, { name = MARKUP, message = MARKUP } = {}) {
  const { url, requests } = await openReceiver();
  const plant = openNotifier(`a: { type: webhook, url: "${url}", ${settings} }`, {
    axes: [axis("x", `name: "${name}"`)],
  });
  for (let number = 1; number <= count; number++) {
    plant.announce({ id: `x-${number}`, message, severity: number === count ? "alarm" : "warning" });
  }
  await plant.pass(70);
  expect(requests).toHaveLength(1);
  return requests[0]!;
}

it("gives Teams an Adaptive Card in which no element reads Markdown or a date function", async () => {
  const { body, text } = await sent("format: teams", 2);
  const [{ contentType, content }] = body.attachments;
  expect([body.type, contentType]).toEqual(["message", "application/vnd.microsoft.card.adaptive"]);
  for (const block of content.body)
    expect(block).toMatchObject({ type: "RichTextBlock", inlines: [{ type: "TextRun" }] });
  expect(text).not.toContain("{{");
  expect(content.body[2].inlines[0].text.replace("\u200b", "")).toBe(MARKUP);
  expect(content.body[4].inlines[0].text).toMatch(/^Raised 5 Jan 2026.{1,4}09:00:00 UTC\.$/);
  expect(content.actions).toMatchObject([{ type: "Action.OpenUrl", url: "http://127.0.0.1:8080/#/alarms" }]);
});

it("gives Slack plain text in which nothing is a mention or a link", async () => {
  const { body } = await sent("format: slack", 1);
  const link = body.blocks.pop();
  expect(link.elements[0].text).toBe("<http://127.0.0.1:8080/#/axes/x|Open in Raceway>");
  expect(JSON.stringify(body)).not.toMatch(/[<>]/);
  expect(body.mrkdwn).toBe(false);
  for (const block of body.blocks) expect(block.text).toMatchObject({ type: "plain_text", emoji: false });
  expect(body.blocks[1].text.text).toContain("&lt;!channel&gt; &lt;b&gt;*a*&lt;/b&gt; [x](http://example.com) &amp; ");
});

it.each(["&", "軸", "🔩"])("keeps a flood of long texts of %s within each service's limits", async (letter) => {
  const long = { name: letter.repeat(300), message: letter.repeat(5000) };
  const teams = await sent("format: teams", 300, long);
  expect(Math.max(Buffer.byteLength(teams.text), 2 * teams.text.length)).toBeLessThan(28_000);
  const [, shown, others] = /The worst (\d+) are below. The other (\d+) /.exec(teams.text)!;
  expect(Number(shown) + Number(others)).toBe(300);
  for (const count of [1, 300]) {
    const { blocks } = (await sent("format: slack", count, long)).body;
    expect(blocks.length).toBeLessThanOrEqual(50);
    expect(blocks[0].text.text.length).toBeLessThanOrEqual(150);
    expect(blocks[0].text.text).not.toMatch(/&(?!amp;)|\p{Cs}/u);
    for (const { text } of blocks.slice(1, -1)) expect(text.text.length).toBeLessThanOrEqual(3000);
    expect(blocks[count === 1 ? 1 : 2].text.text).toMatch(letter === "軸" && count === 1 ? /^軸/ : /^Alarm: /);
  }
});

it.each(["open sesame", "whsec_b3BlbiBzZXNhbWU="])("signs the id, the time and the body with %s", async (secret) => {
  const { headers, text, body } = await sent(`signingSecret: ${secret}`, 1);
  const seconds = Date.UTC(2026, 0, 5, 9) / 1000;
  const digest = createHmac("sha256", "open sesame").update(`${body.id}.${seconds}.${text}`).digest("base64");
  expect(headers).toMatchObject({
    "webhook-id": body.id,
    "webhook-timestamp": String(seconds),
    "webhook-signature": `v1,${digest}`,
  });
  expect(body.events[0].axisName).toBe(MARKUP);
});
