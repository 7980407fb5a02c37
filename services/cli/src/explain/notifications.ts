import type { ChannelSpec, PlantSpec } from "@raceway/config";

const SECURITY = { starttls: "with STARTTLS", tls: "with TLS", none: "unencrypted" };

/** Even a webhook's host is left out: for some services it is the secret. */
function destinationOf(channel: ChannelSpec): (string | false | undefined)[] {
  if (channel.type === "email") {
    const { to, host, port, security, password } = channel;
    return [`e-mail to ${to.join(", ")}`, `through ${host} port ${port}`, SECURITY[security], password && "logged in"];
  }
  return [
    `webhook in the ${channel.format} format`,
    /^http:/i.test(channel.url) && "unencrypted",
    Object.keys(channel.headers).length > 0 && "with its own headers",
    channel.signingSecret && "signed",
  ];
}

export function explainNotifications({ notifications }: PlantSpec): string[] {
  if (!notifications) return ["Notifications: none. No alarm is sent by webhook or e-mail."];
  return Object.entries(notifications.channels).map(
    ([name, channel]) =>
      `Notifications ${name}: ${destinationOf(channel).filter(Boolean).join(", ")}. ${channel.sends}.`,
  );
}
