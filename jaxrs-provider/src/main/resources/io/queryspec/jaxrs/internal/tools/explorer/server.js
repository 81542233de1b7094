// The requests that the page makes. All go to the application that served it.
import { Model } from './model.js';
import { fill } from './paths.js';

export const base = location.pathname.replace(/\/_explorer$/, '');

export const urlOf = (target) => location.origin + base + target;

export class Server {
  /** `user:password`, or a whole Authorization header. It is kept nowhere else. */
  account = '';

  get authorization() {
    if (!this.account || /^\w+ [!-~]+$/.test(this.account)) return this.account;
    return 'Basic ' + btoa(String.fromCharCode(...new TextEncoder().encode(this.account)));
  }

  get(target, signal) {
    const headers = { Accept: 'application/json', ...(this.account && { Authorization: this.authorization }) };
    // A browser meets a 401 with its own password prompt unless the request omits its credentials.
    return fetch(urlOf(target), { headers, signal, credentials: this.account ? 'omit' : 'same-origin' });
  }

  /** Null if there is no such answer. */
  #json(target) {
    return this.get(target).then((response) => (response.ok ? response.json() : null)).catch(() => null);
  }

  endpoints() {
    return this.#json('/_explorer/endpoints');
  }

  async describe(path) {
    const description = await this.#json(fill(path) + '?_describe');
    return new Model(description?.types ? description : null);
  }

  explain(target) {
    return this.#json(target + (target.includes('?') ? '&' : '?') + '_explain');
  }

  /** An answer as { status, ok, text, millis, notices, links }, where the links are query strings by their relation. */
  async ask(target, signal) {
    const started = performance.now();
    const response = await this.get(target, signal);
    const text = await response.text();
    const all = (header, pattern) => [...(response.headers.get(header) ?? '').matchAll(pattern)];
    return {
      status: response.status,
      ok: response.ok,
      text,
      millis: Math.round(performance.now() - started),
      notices: all('Query-Notice', /"((?:[^"\\]|\\.)*)"/g).map(([, notice]) => notice.replace(/\\(.)/g, '$1')),
      links: new Map(all('Link', /<[^>?]*\?([^>]*)>; rel="(\w+)"/g).map(([, query, relation]) => [relation, query])),
    };
  }
}
