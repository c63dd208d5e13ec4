/** Calls the server's HTTP API. A refusal is thrown as an error with the server's message. */
import type { ApiError } from '../../shared/protocol/api.ts';
import { fail, messageOf, ok, type Result } from '../../shared/result.ts';

export class Refused extends Error {
  constructor(
    message: string,
    readonly status: number,
  ) {
    super(message);
  }
}

export const resultOf = <T>(call: Promise<T>): Promise<Result<T>> =>
  call.then(ok, (error: unknown) => fail(messageOf(error)));

/** Undefined values are left out. */
export type Query = Readonly<Record<string, string | number | boolean | undefined>>;

export interface RequestOptions {
  readonly method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  readonly query?: Query;
  /** A blob is sent unchanged, and anything else is sent as JSON. */
  readonly body?: unknown;
  readonly headers?: Readonly<Record<string, string>>;
  readonly signal?: AbortSignal;
}

export class Api {
  constructor(
    private readonly base: string,
    private readonly key?: string,
  ) {}

  async json<T>(path: string, options?: RequestOptions): Promise<T> {
    return (await this.request(path, options)).json() as Promise<T>;
  }

  /** Passes the answer or the failure to `take`. Calling the returned function first cancels the request. */
  fetchUntilSuperseded<T>(path: string, query: Query, take: (answer: Result<T>) => void): () => void {
    const superseded = new AbortController();
    void resultOf(this.json<T>(path, { query, signal: superseded.signal })).then((answer) => {
      if (!superseded.signal.aborted) take(answer);
    });
    return () => superseded.abort();
  }

  async blob(path: string, options?: RequestOptions): Promise<Blob> {
    return (await this.request(path, options)).blob();
  }

  async request(
    path: string,
    { method, query = {}, body, headers: extra, signal }: RequestOptions = {},
  ): Promise<Response> {
    const url = new URL(this.base + path, location.href);
    for (const [name, value] of Object.entries(query)) {
      if (value !== undefined) url.searchParams.set(name, String(value));
    }
    const headers = new Headers({ ...extra, ...(this.key && { Authorization: `Bearer ${this.key}` }) });
    if (body !== undefined)
      headers.set('Content-Type', body instanceof Blob ? 'application/octet-stream' : 'application/json');
    const response = await fetch(url, {
      method: method ?? (body === undefined ? 'GET' : 'POST'),
      body: body instanceof Blob ? body : JSON.stringify(body),
      headers,
      signal,
    }).catch((error: unknown) => {
      throw signal?.aborted
        ? error
        : new Error('The server cannot be reached. Check the connection and try again.');
    });
    if (response.ok) return response;
    const answer = (await response.json().catch(() => ({}))) as Partial<ApiError>;
    throw new Refused(answer.error ?? `The server answered with status ${response.status}.`, response.status);
  }
}
