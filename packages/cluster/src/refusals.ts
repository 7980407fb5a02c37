import { JetStreamApiCodes } from "@nats-io/jetstream";
import { errors } from "@nats-io/transport-node";
import { type ClusterSpec, InputError } from "@raceway/config";
import { hasCode, isTransient } from "./retrying.ts";

const NO_PEERS = 10005;
const NO_RESOURCES = 10023;
const NO_STORAGE = 10047;
const NOT_CLUSTERED = 10074;
const TOO_LARGE_FOR_ACCOUNT = 10122;
const UNREACHABLE = /^(ECONN|EHOST|ENET|ENOTFOUND|EAI_|ETIMEDOUT|EPIPE)/;

/** Whether waiting for the servers to start and to find each other may cure it. */
export function isStarting(error: unknown): boolean {
  return isTransient(error) || isUnreachable(error) || hasCode(error, NO_PEERS, NO_RESOURCES);
}

/** Says why no server took a connection, and what to do. It quotes no secret. */
export function connectionRefusal(spec: ClusterSpec, error: unknown): InputError {
  const at = `NATS at ${spec.servers.join(", ")}`;
  const causes = causesOf(error);
  const reason = causes.at(-1)?.message.trim() || codesOf(error)[0] || "no answer";
  const told = [...causes.map(({ message }) => message), ...codesOf(error)].join(" ");
  if (error instanceof errors.AuthorizationError || error instanceof errors.UserAuthenticationExpiredError) {
    const check = spec.credentials ?? "cluster.username and cluster.password";
    return new InputError(`${at} refused the credentials. Check ${check}.`);
  }
  if (/\b(ENOENT|EACCES|EISDIR)\b|doesn't exist/.test(told)) {
    return new InputError(`A file of cluster.tls or cluster.credentials cannot be read: ${reason}`);
  }
  if (/alert|ERR_OSSL|PEM routines/i.test(told)) {
    return new InputError(
      `TLS with ${at} failed. Check the files of cluster.tls, and whether it asks for a certificate.`,
    );
  }
  if (/cert/i.test(told)) {
    return new InputError(
      `The certificate of ${at} is not trusted (${reason}). Set cluster.tls.ca to the authority that signed it, and use a name that it lists.`,
    );
  }
  if (/tls/i.test(told)) return new InputError(`${at} does not offer TLS, which the configuration asks for.`);
  if (isUnreachable(error) || isTransient(error)) {
    return new InputError(`Cannot reach ${at} (${reason}). Check cluster.servers, and that the servers are running.`);
  }
  // The parser of a credentials file may quote what it could not read.
  if (spec.credentials)
    return new InputError(`Cannot sign in to ${at}. Is ${spec.credentials} a NATS credentials file?`);
  return new InputError(`Cannot connect to ${at}: ${reason}`);
}

/** Says why JetStream would not make or open a stream or a bucket. Any other error is given back as it is. */
export function jetStreamRefusal(spec: ClusterSpec, error: unknown): unknown {
  const at = `NATS at ${spec.servers.join(", ")}`;
  const causes = causesOf(error);
  const denied = causes.find((cause) => cause instanceof errors.PermissionViolationError);
  if (denied) {
    const verb = denied.operation === "publish" ? "publish" : "subscribe";
    return new InputError(`${at} does not let this user ${verb} to ${denied.subject}. Use a worker's credentials.`);
  }
  if (causes.some((cause) => hasCode(cause, JetStreamApiCodes.JetStreamNotEnabledForAccount))) {
    return new InputError(
      `JetStream is off for this user's account on ${at}. Add "jetstream: enabled" to the account.`,
    );
  }
  const isPlacement = hasCode(error, NO_PEERS, NO_RESOURCES);
  if (hasCode(error, NO_STORAGE, TOO_LARGE_FOR_ACCOUNT) || (isPlacement && /storage/.test(String(error)))) {
    return new InputError(
      `${at} has too little storage for a stream of ${spec.streamBytes} bytes and the ledgers. ` +
        "Lower the stream's size in the cluster block, or raise the servers' max_file_store.",
    );
  }
  if (isPlacement || hasCode(error, NOT_CLUSTERED)) {
    return new InputError(
      `cluster.replicas is ${spec.replicas}, but ${at} has fewer JetStream servers than that running, with room to spare. ` +
        "Start the others, or lower cluster.replicas.",
    );
  }
  if (!isTransient(error)) return error;
  return new InputError(
    `JetStream on ${at} has no leader. More than half of its servers must run and reach each other.`,
  );
}

function isUnreachable(error: unknown): boolean {
  const codes = codesOf(error);
  if (codes.length > 0) return codes.some((code) => UNREACHABLE.test(code));
  return error instanceof errors.ConnectionError && /refused|closed|timeout/i.test(error.message);
}

function codesOf(error: unknown): string[] {
  return causesOf(error).flatMap((cause) => ("code" in cause && typeof cause.code === "string" ? [cause.code] : []));
}

function causesOf(error: unknown): Error[] {
  return error instanceof Error ? [error, ...causesOf(error.cause)] : [];
}
