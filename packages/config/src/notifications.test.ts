import { expect, it } from "vitest";
import { faultsOf, OWN_SCREW, withAxis } from "./config.fixture.ts";
import { parseConfig } from "./load-config.ts";

const HOOK = "type: webhook, url: https://example.com/hush";
const MAIL = "type: email, host: mail.example.com, from: a@example.com, to: [b@example.com]";

function withChannel(channel: string) {
  return `${withAxis(OWN_SCREW, "machine: Press")}notifications: {channels: {a: ${channel}}}`;
}

it.each([
  ["", "starttls", 587],
  ["port: 465", "tls", 465],
  ["port: 25", "starttls", 25],
  ["security: TLS", "tls", 465],
  ["security: none", "none", 25],
])("takes a mail server with '%s' for %s on port %i", (more, security, port) => {
  expect(parseConfig(withChannel(`{${MAIL}, ${more}}`)).notifications?.channels.a).toMatchObject({ security, port });
});

it("trims a URL that was pasted with its line end, and puts the filters in words", () => {
  const text = withChannel(`{type: webhook, url: \${URL}, minSeverity: alarm, machines: [Press], returnToNormal: yes}`);
  expect(parseConfig(text, { env: { URL: "https://example.com/a?b=c\r\n" } }).notifications?.channels.a).toMatchObject({
    url: "https://example.com/a?b=c",
    sends: "Alarms on Press, and their return to normal",
  });
});

it.each([
  ["https://example.com/hush", /should be a block of keys/],
  ["{type: webhook, url: example.com/hush}", /url: the value is no web address/],
  ["{type: webhook, url: ftp://example.com/hush}", /is no web address/],
  ["{type: webhook, url: 'https://a:hush%@example.com'}", /is no web address/],
  ["{url: https://example.com/hush}", /type: is missing/],
  [`{${HOOK}, format: slak}`, /Did you mean slack/],
  [`{${HOOK}, headers: Bearer hush}`, /headers: the value should be a block/],
  [`{${HOOK}, headers: {A: "hush\\r\\nB: c"}}`, /headers.A: the value has a line break/],
  [`{${HOOK}, headers: {Content-Length: hush}}`, /a header that Raceway sets/],
  [`{${HOOK}, headers: {Authorization:Bearer hush}}`, /space after each colon/],
  [`{${HOOK}, signingSecret:hush}`, /space after each colon/],
  [`{${HOOK}, signingSecret: whsec_hush!}`, /must be Base64/],
  [`{${HOOK}, machines: [Pres]}`, /"Pres" is no axis's machine. Did you mean Press/],
  [`{${HOOK}, kinds: [temperatur]}`, /Did you mean temperature/],
  [`{${HOOK}, tls: {ca: missing.pem}}`, /tls.ca: "missing.pem" cannot be read/],
  [`{${HOOK}, tls: {ca: package.json}}`, /holds no certificate/],
  [`{${MAIL}, password: hush}`, /only one of username and password/],
  [`{${MAIL}, username: a, password: hush, security: none}`, /would send the password unencrypted/],
  [`{${MAIL.replace("mail.", "smtp://a:hush@mail.")}}`, /host: the value is no host name/],
  [`{${MAIL.replace("[b@", "[c@example.com; b@")}}`, /is not one e-mail address/],
])("refuses %s, and shows no secret", (channel, fault) => {
  const faults = faultsOf(withChannel(channel));
  expect(faults).toMatch(fault);
  expect(faults).not.toContain("hush");
});
