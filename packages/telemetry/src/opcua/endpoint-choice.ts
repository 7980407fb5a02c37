import { OPCUA_POLICIES, type OpcuaAccess } from "@raceway/config";
import type { EndpointDescription, UserTokenPolicy } from "node-opcua";
import { Explained } from "./failures.ts";

export interface EndpointChoice {
  endpoint: EndpointDescription;
  token: UserTokenPolicy;
  /** Such as `SignAndEncrypt with Basic256Sha256`. */
  security: string;
  isSecure: boolean;
  /** Whether anything is entrusted to the server's certificate. */
  needsTrust: boolean;
}

/** By their numbers in the standard. */
const MODES = ["Invalid", "None", "Sign", "SignAndEncrypt"];
const USERS = ["anonymous", "password", "certificate"];
/** Weakest first. Node cannot decrypt Basic128Rsa15, so that serves only to encrypt a password. */
const POLICIES: string[] = ["None", ...OPCUA_POLICIES];
const TOKEN_POLICIES = ["None", "Basic128Rsa15", ...OPCUA_POLICIES];

const nameOf = (policyUri: string | null): string => policyUri?.split("#").at(-1) || "None";

function securityOf({ securityMode, securityPolicyUri }: EndpointDescription): string {
  const mode = MODES[securityMode] ?? "Invalid";
  return mode === "None" ? mode : `${mode} with ${nameOf(securityPolicyUri)}`;
}

function listed(names: string[]): string {
  return [...new Set(names)].join(", ") || "nothing";
}

/** The most secure endpoint that the configuration allows and that takes its kind of user. */
export function chooseEndpoint(offered: EndpointDescription[], access: OpcuaAccess): EndpointChoice {
  const binary = offered.filter(
    ({ transportProfileUri }) => !transportProfileUri || /uatcp/i.test(transportProfileUri),
  );
  const strength = (endpoint: EndpointDescription): number => POLICIES.indexOf(nameOf(endpoint.securityPolicyUri));
  const allowed = binary
    .filter((endpoint) => strength(endpoint) >= 0)
    .filter(({ securityMode }) => !access.security || MODES[securityMode] === access.security)
    .filter(({ securityPolicyUri }) => !access.securityPolicy || nameOf(securityPolicyUri) === access.securityPolicy)
    .toSorted((a, b) => b.securityMode - a.securityMode || strength(b) - strength(a));
  if (allowed.length === 0) {
    const wanted =
      [access.security, access.securityPolicy].filter(Boolean).join(" with ") || "a policy that Raceway has";
    throw new Explained(
      `it does not offer ${wanted}, only ${listed(binary.map(securityOf))}. Change security or securityPolicy, or the server's settings`,
    );
  }

  const user = access.userCertificate ? "certificate" : access.username === undefined ? "anonymous" : "password";
  const logins = allowed.flatMap((endpoint) => {
    const protection = ({ securityPolicyUri }: UserTokenPolicy): number =>
      TOKEN_POLICIES.indexOf(nameOf(securityPolicyUri || endpoint.securityPolicyUri));
    return (endpoint.userIdentityTokens ?? [])
      .filter((token) => USERS[token.tokenType] === user && (user === "anonymous" || protection(token) >= 0))
      .toSorted((a, b) => protection(b) - protection(a))
      .map((token) => ({
        endpoint,
        token,
        isProtected: protection(token) > 0 && endpoint.serverCertificate?.length > 0,
      }));
  });
  if (logins.length === 0) {
    const taken = allowed.flatMap(({ userIdentityTokens }) => userIdentityTokens ?? []);
    throw new Explained(
      `it takes no ${user} user, only: ${listed(taken.map(({ tokenType }) => USERS[tokenType] ?? "issued token"))}. Set username and password, or userCertificate, to match`,
    );
  }

  const login = logins.find(
    ({ endpoint, isProtected }) =>
      user !== "password" ||
      isProtected ||
      MODES[endpoint.securityMode] === "SignAndEncrypt" ||
      access.allowClearPassword,
  );
  if (!login) {
    throw new Explained(
      "the password would cross the network in clear, so it was not sent. Enable SignAndEncrypt on the server, or set allowClearPassword",
    );
  }
  const { endpoint, token, isProtected } = login;
  const isSecure = MODES[endpoint.securityMode] !== "None";
  const needsTrust = isSecure || (user !== "anonymous" && isProtected);
  return { endpoint, token, security: securityOf(endpoint), isSecure, needsTrust };
}
