// Asks the server whenever the query changes, and shows what it says.
import { barsView, hasGroups } from './bars-view.js';
import { $, element, fill } from './dom.js';
import { parseJson } from './json.js';
import { jsonView } from './json-view.js';
import { placeOfFault, placeOfNotice } from './mistakes.js';
import { fromQueryString } from './parameters.js';
import { tableView } from './table-view.js';

const VIEWS = { json: jsonView, table: tableView, bars: barsView };
const PAUSE_MILLIS = 150;
const LONGEST_READ = 10_000_000;
const LONGEST_PLAIN = 300_000;

export class Answer {
  #query;
  #server;
  #editor;
  #onAnswered;
  #view = 'json';
  #shown = null;
  #running = null;
  #timer = 0;

  /** `onAnswered` is called after each answer that is no error. */
  constructor({ query, server, editor, onAnswered }) {
    this.#query = query;
    this.#server = server;
    this.#editor = editor;
    this.#onAnswered = onAnswered;
    query.onChange((typedIn) => this.#askAfter(typedIn ? PAUSE_MILLIS : 0));
    $('explain').onchange = () => this.#askAfter(0);
    for (const view of Object.keys(VIEWS)) {
      $(`view-${view}`).onclick = () => {
        this.prefer(view);
        this.#drawBody();
      };
    }
  }

  /** Chooses the view for the answers that it can show. */
  prefer(view) {
    this.#view = view;
  }

  /** Gives up on the answer that is on its way, since another query is. */
  expectAnother() {
    $('answer').ariaBusy = 'true';
    this.#running?.abort();
    clearTimeout(this.#timer);
  }

  #askAfter(millis) {
    this.expectAnother();
    $('explain-box').hidden = !this.#query.model.explains;
    this.#timer = setTimeout(() => this.#ask(), millis);
  }

  async #ask() {
    const { signal } = (this.#running = new AbortController());
    const { target, model } = this.#query;
    const answer = await this.#server.ask(target, signal).catch((error) => ({ failure: error.message, text: '', notices: [], links: new Map() }));
    const explained = answer.ok && model.explains && $('explain').checked ? await this.#server.explain(target) : null;
    if (signal.aborted) return;
    this.#shown = { ...answer, json: answer.text.length <= LONGEST_READ ? parseJson(answer.text) : null };
    this.#drawStatus(answer);
    this.#drawMistakes(answer);
    this.#drawBody();
    drawExplanation(explained);
    $('answer').ariaBusy = 'false';
    if (answer.ok) this.#onAnswered();
  }

  #drawStatus({ failure, status, ok, text, millis, links }) {
    $('status').textContent = failure ? `No answer: ${failure}` : `${status} · ${new Blob([text]).size.toLocaleString('en')} bytes · ${millis} ms`;
    $('status').className = ok ? '' : 'failed';
    for (const relation of ['prev', 'next']) {
      $(relation).disabled = !links.has(relation);
      $(relation).onclick = () => this.#query.open({ parameters: fromQueryString(links.get(relation), this.#query.model) });
    }
  }

  #drawMistakes(answer) {
    const { text, entries } = this.#editor;
    const faults = faultsOf(answer, this.#server).map((fault) => ({ ...fault, place: placeOfFault(this.#query.model, text, entries, fault) }));
    const doubts = answer.notices.map((notice) => placeOfNotice(text, entries, notice)).filter(Boolean);
    fill($('faults'), faults.map(({ place, message }) => element('li', {}, place && excerpt(text, place), message)));
    fill($('notices'), answer.notices.map((notice) => element('li', {}, notice)));
    this.#editor.underline([...doubts, ...faults.filter(({ place }) => place).map(({ place }) => ({ ...place, level: 'fault' }))]);
  }

  #drawBody() {
    if (!this.#shown) return;
    const { json, text, ok } = this.#shown;
    const { model } = this.#query;
    const possible = { json: true, table: ok && json !== null, bars: ok && hasGroups(json, model) };
    const view = possible[this.#view] ? this.#view : 'json';
    for (const each of Object.keys(VIEWS)) Object.assign($(`view-${each}`), { disabled: !possible[each], ariaPressed: String(each === view) });
    const plain = () => element('pre', {}, text.slice(0, LONGEST_PLAIN), text.length > LONGEST_PLAIN && '\n… (the rest is not shown)');
    fill($('answer'), [json === null ? plain() : VIEWS[view](json, model)]);
    $('answer').scrollTo(0, 0);
  }
}

function faultsOf({ ok, status, text }, server) {
  if (status === 401) return [{ message: server.account ? 'The server refused this account.' : 'This endpoint wants you to sign in.' }];
  try {
    const error = ok ? null : JSON.parse(text).error;
    return (error?.data?.fields?.length ? error.data.fields : [error]).filter((fault) => typeof fault?.message === 'string');
  } catch {
    return [];
  }
}

/** A parameter's line with the place marked, and no more of it than fits around that. */
function excerpt(text, { from, to, entry }) {
  const before = text.slice(entry.from, from).replace(/^.+(.{60})$/s, '…$1');
  const after = text.slice(to, entry.to).replace(/^(.{60}).+$/s, '$1…');
  return element('code', {}, before, element('mark', {}, text.slice(from, to)), after);
}

function drawExplanation(explained) {
  $('explanation').hidden = !explained?.plan;
  $('explanation').textContent = explained?.plan && [
    explained.plan.join('\n'),
    ...explained.statements.map((statement, i) => `${i + 1}. ${statement.rows} rows, ${statement.millis} ms\n${statement.sql}`),
    ...(explained.indexes ? [['These indexes are missing:', ...explained.indexes].join('\n')] : []),
  ].join('\n\n');
}
