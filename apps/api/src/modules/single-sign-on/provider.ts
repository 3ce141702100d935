/** The conversation with an OpenID Connect provider: the authorization code flow, with PKCE, state and nonce. */
import * as oidc from "openid-client";
import type { Services } from "../../core/services";

/** What the browser keeps between leaving for the provider and coming back. */
export interface Flow {
  verifier: string;
  state: string;
  nonce: string;
}

export interface Claims {
  iss: string;
  sub: string;
  [name: string]: unknown;
}

type Tokens = Awaited<ReturnType<typeof oidc.authorizationCodeGrant>>;

/** What went wrong, with the provider's own code and words where it gave any. */
export function causeOf(error: unknown): Record<string, unknown> {
  const { message, cause } = error as Error;
  if (error instanceof oidc.ResponseBodyError || error instanceof oidc.AuthorizationResponseError) {
    return { cause: message, providerError: error.error, providerSays: error.error_description };
  }
  if (error instanceof oidc.WWWAuthenticateChallengeError) {
    const { error: providerError, error_description: providerSays } = error.cause[0]?.parameters ?? {};
    return { cause: message, providerError, providerSays };
  }
  if (cause instanceof Response) return { cause: `${message} (${cause.status})` };
  return { cause: cause instanceof Error ? `${message}: ${cause.message}` : message };
}

function refusesClient(error: unknown): boolean {
  if (error instanceof oidc.WWWAuthenticateChallengeError) return true;
  return error instanceof oidc.ResponseBodyError && (error.error === "invalid_client" || error.status === 401);
}

/**
 * The ways to send the secret that the provider lists; without a list, the standard's default is the header. The body
 * comes first, because providers disagree on whether the header is percent-encoded.
 */
function authentications(metadata: oidc.ServerMetadata, secret: string | undefined): oidc.ClientAuth[] {
  if (!secret) return [oidc.None()];
  const listed = metadata.token_endpoint_auth_methods_supported ?? [];
  if (!listed.includes("client_secret_post")) return [oidc.ClientSecretBasic(secret)];
  const fallback = listed.includes("client_secret_basic") ? [oidc.ClientSecretBasic(secret)] : [];
  return [oidc.ClientSecretPost(secret), ...fallback];
}

export class Provider {
  private constructor(
    private readonly services: Services,
    /** One for each way to send the secret. */
    private readonly configurations: oidc.Configuration[],
  ) {}

  static async discover(services: Services, issuer: URL, clientId: string): Promise<Provider> {
    const execute = issuer.protocol === "http:" ? [oidc.allowInsecureRequests] : [];
    const metadata = (await oidc.discovery(issuer, clientId, undefined, undefined, { execute })).serverMetadata();
    const configurations = authentications(metadata, services.settings.OIDC_CLIENT_SECRET).map((authentication) => {
      const configuration = new oidc.Configuration(metadata, clientId, undefined, authentication);
      for (const adjust of execute) adjust(configuration);
      return configuration;
    });
    return new Provider(services, configurations);
  }

  async begin(callbackUrl: string): Promise<{ flow: Flow; url: string }> {
    const flow = { verifier: oidc.randomPKCECodeVerifier(), state: oidc.randomState(), nonce: oidc.randomNonce() };
    const url = oidc.buildAuthorizationUrl(this.configurations[0], {
      redirect_uri: callbackUrl,
      scope: this.services.settings.OIDC_SCOPES,
      code_challenge: await oidc.calculatePKCECodeChallenge(flow.verifier),
      code_challenge_method: "S256",
      state: flow.state,
      nonce: flow.nonce,
    });
    return { flow, url: url.href };
  }

  /** A provider may list both ways and still hold a client to the one that it was registered with. */
  private async redeem(callback: URL, { verifier, state, nonce }: Flow, way = 0): Promise<Tokens> {
    const checks = { pkceCodeVerifier: verifier, expectedState: state, expectedNonce: nonce, idTokenExpected: true };
    try {
      return await oidc.authorizationCodeGrant(this.configurations[way], callback, checks);
    } catch (error) {
      if (!refusesClient(error) || way + 1 === this.configurations.length) throw error;
      this.services.log.info(causeOf(error), "the identity provider wants the secret in the header");
      return this.redeem(callback, { verifier, state, nonce }, way + 1);
    }
  }

  /** The ID token's claims, with whichever of the `wanted` ones only the userinfo endpoint has. */
  async finish(callback: URL, flow: Flow, wanted: string[]): Promise<Claims> {
    const tokens = await this.redeem(callback, flow);
    const claims = tokens.claims() as Claims;
    const [configuration] = this.configurations;
    if (wanted.every((name) => name in claims) || !configuration.serverMetadata().userinfo_endpoint) return claims;
    const profile = await oidc.fetchUserInfo(configuration, tokens.access_token, claims.sub);
    const merged: Claims = { ...profile, ...claims };
    // That one address is verified says nothing of another.
    const sameAddress = String(profile.email).toLowerCase() === String(merged.email).toLowerCase();
    return sameAddress ? merged : { ...merged, email_verified: claims.email_verified };
  }
}
