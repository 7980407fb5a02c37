import { PayloadSurvey, topicGroups } from "@raceway/telemetry";
import type { BrowseRequest } from "./listing.ts";
import type { TopicListener } from "./mqtt.ts";

/** Lists every topic that no other listener claims. */
export function payloadListener({ url }: BrowseRequest): TopicListener {
  const survey = new PayloadSurvey();
  return {
    claims: () => true,
    hear: (topic, payload, isRetained) => survey.hear(topic, payload, isRetained),
    listing: () => {
      const { topics, isCut } = survey;
      if (topics.length === 0) return undefined;
      return {
        source: { type: "mqtt", url },
        groups: topicGroups(topics),
        notes: isCut ? ["More was heard than is listed. Narrow it with --topic."] : [],
      };
    },
  };
}
