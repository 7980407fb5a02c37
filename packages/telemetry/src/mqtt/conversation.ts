export interface Publication {
  topic: string;
  payload: Buffer;
  qos: 0 | 1;
  retain: boolean;
}

/** `onRefusal` is called where the broker says that it refused, which only MQTT 5 can, and only from QoS 1. */
export type Publish = (publication: Publication, onRefusal?: (reason: string) => void) => void;

/** A protocol on top of MQTT that has sessions of its own, and talks back. Its MQTT session is a clean one. */
export interface Conversation {
  topics(): string[];
  /** Asked for at each try. It is also published before a deliberate goodbye, when the broker would not. */
  will(): Publication | undefined;
  /** The broker has answered every subscription. */
  opened(publish: Publish): void;
  /** Never a retained message. */
  hear(topic: string, payload: Buffer): void;
  /** Ends each group of messages that came together, before they are acknowledged. */
  heardGroup?(): void;
  /** With this, retained messages are asked for too. */
  recall?(topic: string, payload: Buffer): void;
  closed(): void;
}
