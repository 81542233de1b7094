// Keeps the query in the page's address, so that Back works, and the answered ones in this browser.
// Typing in one control makes one entry of each, however many keys it takes.
import { $, button, element, fill } from './dom.js';
import { decode } from './parameters.js';
import { base } from './server.js';

const KEY = `queryspec.history:${base}`;
const MOST = 50;

export class History {
  #query;
  #visit;
  #typedIn = null;
  /** The entry that the typing has made so far. */
  #draft = null;
  #arriving = false;

  /** `visit` opens a path with its query string. */
  constructor(query, visit) {
    this.#query = query;
    this.#visit = visit;
    query.onChange((typedIn) => this.#writeAddress(typedIn));
    addEventListener('hashchange', () => this.readAddress());
    addEventListener('focusout', () => (this.#typedIn = null));
    $('history').addEventListener('beforetoggle', () => this.#draw());
    $('clear-history').onclick = () => {
      store([]);
      this.#draw();
    };
  }

  readAddress() {
    // The address may be spelt anew, which must not add an entry: Back would only return to the old spelling.
    this.#arriving = true;
    return this.#visit(location.hash.slice(1));
  }

  #writeAddress(typedIn) {
    const goesOn = typedIn !== null && typedIn === this.#typedIn;
    const address = '#' + this.#query.target;
    if (address !== location.hash) {
      history[goesOn || this.#arriving ? 'replaceState' : 'pushState'](null, '', address);
      this.#typedIn = typedIn;
      if (!goesOn) this.#draft = null;
    }
    if (this.#arriving) this.#typedIn = this.#draft = null;
    this.#arriving = false;
  }

  remember() {
    const { target } = this.#query;
    const before = stored();
    store([target, ...before.filter((each) => each !== target && each !== this.#draft)].slice(0, MOST));
    this.#draft = this.#typedIn && (!before.includes(target) || target === this.#draft) ? target : null;
  }

  #draw() {
    const open = (target) => {
      $('history').hidePopover();
      this.#visit(target);
    };
    const entries = stored().map((target) => element('li', {}, button(decode(target), () => open(target))));
    fill($('history-list'), entries.length ? entries : [element('li', { className: 'hint' }, 'No queries yet.')]);
  }
}

// A browser may refuse its storage, or have it full. The page then has no list, and works all the same.

function stored() {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? '[]').filter((target) => typeof target === 'string');
  } catch {
    return [];
  }
}

function store(targets) {
  try {
    localStorage.setItem(KEY, JSON.stringify(targets));
  } catch {
    // As above.
  }
}
