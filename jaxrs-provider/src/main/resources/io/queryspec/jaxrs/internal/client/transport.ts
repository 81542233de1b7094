// Requests and their errors.

export interface ClientOptions {
  /** The application's address, such as `https://example.org/api`. In a browser, its path is enough. */
  baseUrl?: string | undefined;
  /** For every request. A function is asked each time, so it can give a fresh token. */
  headers?: Record<string, string> | (() => Record<string, string> | Promise<Record<string, string>>) | undefined;
  credentials?: 'omit' | 'same-origin' | 'include' | undefined;
  fetch?: typeof fetch | undefined;
  /** Hears of requests that were followed, but probably not as meant. The default is a warning on the console. */
  onNotice?: ((notice: string) => void) | undefined;
}

export interface CallOptions { signal?: AbortSignal | undefined }

export type FaultCode = 'syntax' | 'unknown-property' | 'bad-value' | 'unsupported' | 'conflict' | 'limit-exceeded';

export interface Fault { path: string; code: FaultCode; message: string; position?: number }

/** An answer with a status of failure. A request that gets no answer rejects as `fetch` does. */
export class QueryError extends Error {
  readonly status: number;
  /** `http` where the answer is not one of the library's. */
  readonly code: FaultCode | 'not-found' | 'timeout' | 'internal' | 'http' | (string & {});
  readonly faults: readonly Fault[];

  constructor(status: number, body: string) {
    const error = QueryError.envelope(body);
    super(error?.['message'] ?? `The server answered with the status ${status}.`);
    // Code compiled for ES5 loses the prototype of a built-in's subclass.
    Object.setPrototypeOf(this, QueryError.prototype);
    this.name = 'QueryError';
    this.status = status;
    this.code = error?.['code'].replace(/^\d+\./, '') ?? 'http';
    this.faults = error?.['data']?.fields ?? [];
  }

  private static envelope(body: string): Loose | undefined {
    try {
      const error = JSON.parse(body).error;
      return typeof error.code === 'string' ? error : undefined;
    } catch {
      return undefined;
    }
  }
}

interface Route {
  path: string;
  style: Style;
  /** Where the same query is taken as a body. */
  body?: { method: string; path: string };
}

/** Servers take about 8 KB of URL and headers together. */
const LONGEST_URL = 4000;

/** Also the apostrophe, which some servers and proxies refuse. */
const encoded = (text: string) => encodeURIComponent(text).replace(/'/g, '%27').replace(/%2C/g, ',');

const queryString = (parameters: [string, string][]) =>
  parameters.map(([name, value], i) => `${i ? '&' : '?'}${encoded(name)}=${encoded(value)}`).join('');

function filled(path: string, values: unknown[]): string {
  let next = 0;
  return path.replace(/\{[^}]*\}/g, () => {
    const value = String(values[next++] ?? '');
    // No encoding keeps a URL from taking these for a way to another resource.
    if (/^\.{0,2}$/.test(value)) throw new TypeError(`'${value}' cannot stand in the path ${path}.`);
    return encodeURIComponent(value);
  });
}

/** The arguments of an endpoint's function: the values of its path, then a query and the options of the call. */
function split(route: Route, given: unknown[]): { values: unknown[]; query: Loose; call: CallOptions } {
  const count = route.path.split('{').length - 1;
  return { values: given.slice(0, count), query: given[count] ?? {}, call: given[count + 1] ?? {} };
}

async function send(client: ClientOptions, route: Route, given: unknown[], parameters: [string, string][]): Promise<any> {
  const { values, query, call } = split(route, given);
  const base = (client.baseUrl ?? BASE_PATH).replace(/\/+$/, '');
  if (!/^https?:/i.test(base) && !client.fetch && typeof location === 'undefined') {
    throw new TypeError('Outside a browser, say where the server is: createClient({ baseUrl }).');
  }
  const own = Object.entries<Paths>(query['params'] ?? {})
    .flatMap(([name, texts]) => listOf(texts).map((text): [string, string] => [name, text]));
  const url = base + filled(route.path, values) + queryString([...parameters, ...own]);
  const body = url.length > LONGEST_URL ? route.body : undefined;
  const response = await (client.fetch ?? fetch)(body ? base + filled(body.path, values) + queryString(own) : url, {
    headers: {
      Accept: 'application/json',
      ...(body && { 'Content-Type': 'application/json' }),
      ...(typeof client.headers === 'function' ? await client.headers() : client.headers),
    },
    ...(body && { method: body.method, body: JSON.stringify(Object.fromEntries(parameters)) }),
    ...(client.credentials && { credentials: client.credentials }),
    ...(call.signal && { signal: call.signal }),
  });
  for (const notice of response.headers.get('Query-Notice')?.match(/"(?:\\.|[^"\\])*"/g) ?? []) {
    (client.onNotice ?? console.warn)(JSON.parse(notice));
  }
  if (!response.ok) throw new QueryError(response.status, await response.text());
  return response.json();
}

type Get<X, Path extends unknown[]> = <const Q extends Query<ModelOf<X>> = {}>(
  ...args: [...path: Path, query?: Checked<ModelOf<X>, Q, Query<ModelOf<X>>>, call?: CallOptions]
) => Promise<Element<X, At<Q, 'fields'>>>;

type List<X, Path extends unknown[]> = <const Q extends ListQuery<ModelOf<X>> = {}>(
  ...args: [...path: Path, query?: Checked<ModelOf<X>, Q, ListQuery<ModelOf<X>>>, call?: CallOptions]
) => Promise<Page<X, Q>>;

type Walk<M> = Omit<ListQuery<M>, keyof Summary | 'next' | 'skip' | 'last'>;

type All<X, Path extends unknown[]> = <const Q extends Walk<ModelOf<X>> = {}>(
  ...args: [...path: Path, query?: Checked<ModelOf<X>, Q, Walk<ModelOf<X>>>, call?: CallOptions]
) => AsyncIterableIterator<Element<X, At<Q, 'fields'>>>;

/** What makes the function of each kind of endpoint. */
const endpoints = (client: ClientOptions) => {
  async function list(route: Route, given: unknown[], query: Loose): Promise<any> {
    const { envelope, keys } = route.style;
    const writer = new ParameterWriter(route.style);
    const items = 'fields' in query || !SUMMARY.some((word) => query[word]) ? writer.fields(query['fields'], []) : undefined;
    const answer = await send(client, route, given, writer.root(query, writer.list(query, items, [])).parameters);
    const whole = envelope === 'grid'
      ? { ...answer[keys.meta], [keys.items]: answer[keys.result], [keys.count]: answer[keys.meta][keys.total] }
      : envelope === 'result' ? answer[keys.result] : answer;
    return new AnswerReader(keys).list(whole, query, query['fields']);
  }

  return {
    get: <X, Path extends unknown[]>(route: Route, kind: 'object' | 'map' | 'value') => (async (...given: unknown[]) => {
      const { envelope, keys } = route.style;
      const { query } = split(route, given);
      const writer = new ParameterWriter(route.style);
      const fields = writer.fields(query['fields'], []);
      // Without fields, an existing API answers as its mapper does.
      const answer = await send(client, route, given, writer.root(query, fields.length || kind !== 'object' ? fields : ['_defaults']).parameters);
      const bare = envelope === 'none' || (envelope === 'items' && kind !== 'value');
      return new AnswerReader(keys).value(bare ? answer : answer[keys.result], query['fields']);
    }) as Get<X, Path>,

    list: <X, Path extends unknown[]>(route: Route) =>
      (async (...given: unknown[]) => list(route, given, split(route, given).query)) as List<X, Path>,

    all: <X, Path extends unknown[]>(route: Route) => async function* (...given: unknown[]) {
      const { query } = split(route, given);
      let after = query['after'];
      do {
        const page = await list(route, given, { ...query, next: true, after });
        yield* page['items'];
        after = page['next'];
      } while (after);
    } as All<X, Path>,
  };
};
