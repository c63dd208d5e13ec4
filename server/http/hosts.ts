/** The host names that a server answers to, and the pages that may use it. */
import type { IncomingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';

/** Host names that exist only in a local network. */
const PRIVATE_NAME = /^[^.]+$|\.(local|lan|internal|home\.arpa|test)$/;

const urlOf = (text: string): URL | undefined => (URL.canParse(text) ? new URL(text) : undefined);

/** Tells whether a server on this address can be reached only from its own computer. */
export const isLoopback = (host: string): boolean => /^(127\.|localhost$|::1$)/.test(host);

export class KnownHosts {
  private readonly publicUrls: readonly URL[];
  private readonly names: ReadonlySet<string>;

  constructor(
    private readonly listeningOn: string,
    publicUrls: readonly string[] = [],
  ) {
    this.publicUrls = publicUrls.map((url) => new URL(url));
    const own = ['localhost', listeningOn, hostname(), `${hostname()}.local`];
    const names = [...own, ...this.publicUrls.map((url) => url.hostname)];
    this.names = new Set(names.map((name) => name.toLowerCase()));
  }

  /** An unknown host name is refused, because another site may have pointed it at this address (DNS rebinding). */
  objectionTo({ host = '', origin }: IncomingHttpHeaders): string | undefined {
    const asked = urlOf(`http://${host}`);
    if (!this.answersTo(asked?.hostname.replace(/^\[|\]$/g, '') ?? '')) {
      return 'This server does not answer to that host name. Its operator can add one with --public-url.';
    }
    if (origin === undefined) return undefined;
    const page = urlOf(origin);
    const isOwn = page?.host === asked?.host || this.publicUrls.some((url) => url.origin === page?.origin);
    return isOwn ? undefined : 'Pages from other sites may not use this server.';
  }

  private answersTo(name: string): boolean {
    if (isIP(name) || this.names.has(name) || name.endsWith('.localhost')) return true;
    return !isLoopback(this.listeningOn) && PRIVATE_NAME.test(name);
  }
}
