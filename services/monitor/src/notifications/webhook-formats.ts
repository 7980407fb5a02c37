import type { NotificationPayload } from "@raceway/api";
import type { WebhookSpec } from "@raceway/config";
import { type Message, shortened } from "./message.ts";

/** Within Slack's 50 blocks. */
const CHAT_ENTRIES = 20;
/** Within Teams' 28 KB even as UTF-16, and the 13,000 characters at which Slack is reported to refuse blocks. */
const CHAT_BYTES = 12_000;
const SLACK_HEADER_LENGTH = 150;
const SLACK_SECTION_LENGTH = 3000;
const TEAMS_COLOURS = { alarm: "Attention", warning: "Warning", normal: "Default" };
const LINK_TEXT = "Open in Raceway";

function generic({ id, type, title, url, sentMs, dropped, events }: Message): NotificationPayload {
  return { version: 1, id, type, title, url, sentAt: new Date(sentMs).toISOString(), dropped, events };
}

/** A TextBlock would read Markdown. A TextRun does not, but it does read {{DATE(…)}}. */
function teamsText(text: string, style: object = {}, block: object = {}): object {
  const run = { type: "TextRun", text: text.replace(/\{(?=\{)/g, "{\u200b"), ...style };
  return { type: "RichTextBlock", inlines: [run], ...block };
}

function teams({ title, remarks, entries, url }: Message): object {
  const isDigest = entries.length > 1;
  const body = [
    teamsText(title, { size: "Medium", weight: "Bolder", color: TEAMS_COLOURS[entries[0]?.tone ?? "normal"] }),
    ...remarks.map((remark) => teamsText(remark)),
    ...entries.flatMap(({ heading, tone, lines }) => [
      ...(isDigest ? [teamsText(heading, { weight: "Bolder", color: TEAMS_COLOURS[tone] }, { separator: true })] : []),
      ...lines.map((line) => teamsText(line, {}, { spacing: "Small" })),
    ]),
  ];
  const content = {
    $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
    type: "AdaptiveCard",
    version: "1.2",
    body,
    actions: [{ type: "Action.OpenUrl", title: LINK_TEXT, url }],
  };
  return {
    type: "message",
    attachments: [{ contentType: "application/vnd.microsoft.card.adaptive", contentUrl: null, content }],
  };
}

/** Slack makes mentions and links of what stands between < and >, and decodes only these three. */
function slackEscaped(text: string, length = SLACK_SECTION_LENGTH): string {
  const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  if (escaped.length <= length) return escaped;
  return `${escaped.slice(0, length - 1).replace(/&\w*$|[\ud800-\udbff]$/, "")}…`;
}

function slackBlock(type: "header" | "section", text: string, length?: number): object {
  return { type, text: { type: "plain_text", text: slackEscaped(text, length), emoji: false } };
}

function slack({ title, remarks, entries, url }: Message): object {
  // A button would need the Slack app to answer its clicks.
  const link = { type: "mrkdwn", text: `<${slackEscaped(url).replaceAll("|", "%7C")}|${LINK_TEXT}>`, verbatim: true };
  const headingFits = entries.length === 1 && slackEscaped(title).length <= SLACK_HEADER_LENGTH;
  return {
    text: slackEscaped(title),
    mrkdwn: false,
    unfurl_links: false,
    blocks: [
      slackBlock("header", title, SLACK_HEADER_LENGTH),
      ...remarks.map((remark) => slackBlock("section", remark)),
      ...entries.map(({ heading, lines }) =>
        slackBlock("section", (headingFits ? lines : [heading, ...lines]).join("\n")),
      ),
      { type: "context", elements: [link] },
    ],
  };
}

export function webhookBody(format: WebhookSpec["format"], message: Message): string {
  if (format === "generic") return JSON.stringify(generic(message));
  for (let count = CHAT_ENTRIES; ; count--) {
    const body = JSON.stringify({ teams, slack }[format](shortened(message, count)));
    if (Buffer.byteLength(body) <= CHAT_BYTES || count === 1) return body;
  }
}
