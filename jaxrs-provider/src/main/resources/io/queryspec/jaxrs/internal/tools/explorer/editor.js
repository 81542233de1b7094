// The query's text: a textarea with invisible letters, over a copy that is coloured and underlined.
import { completeParameter } from './completion.js';
import { $, element, fill } from './dom.js';
import { tokens } from './fields.js';
import { unknownNames } from './mistakes.js';
import { fromLines, pairs, toLines } from './parameters.js';
import { completing } from './suggestions.js';

const area = $('query');
const copy = $('query-copy');

export class Editor {
  #query;
  #mistakes = [];

  /** `openTyped` is offered the text first, and says whether it has opened it as a URL. */
  constructor(query, openTyped) {
    this.#query = query;
    area.oninput = () => (openTyped(area.value, area) ? this.#paint() : this.#read());
    area.onblur = () => this.#write();
    area.onmousemove = (event) => (area.title = this.#messageAt(event));
    completing(area, (before) => this.#complete(before), boxAt);
    query.onChange((typedIn) => {
      this.#mistakes = [];
      if (typedIn === area) this.#paint();
      else this.#write();
    });
  }

  get text() {
    return area.value;
  }

  /** The parameters with their positions in the text. */
  get entries() {
    return fromLines(area.value, this.#query.model, this.#query.parameters);
  }

  /** Underlines places, each { from, to, message, level }, until the query changes. */
  underline(mistakes) {
    this.#mistakes = mistakes;
    this.#paint();
  }

  #read() {
    const { entries } = this;
    this.#query.edit(pairs(entries), area);
    // An edit can drop the place in the pages. Only that is cut out, so that the caret stays where it is.
    const kept = new Set(this.#query.parameters.map(([name]) => name));
    for (const { from, to } of entries.filter(({ name }) => !kept.has(name)).reverse()) {
      area.setRangeText('', ...(to < area.value.length ? [from, to + 1] : [Math.max(0, from - 1), to]), 'preserve');
    }
    this.#paint();
  }

  #write() {
    const lines = toLines(this.#query.parameters);
    if (area.value.trimEnd() !== lines && toLines(pairs(this.entries)) !== lines) area.value = lines;
    this.#paint();
  }

  #complete(before) {
    const last = fromLines(before, this.#query.model).at(-1);
    return completeParameter(this.#query.model, last?.to === before.length ? before.slice(last.from) : '');
  }

  #paint() {
    const { model } = this.#query;
    const { text, entries } = this;
    const classes = Array(text.length).fill('');
    for (const { name, value, from, valueFrom } of entries) {
      const { kind } = model.parameter(name);
      classes.fill(kind ? 'parameter' : 'foreign', from, from + name.length).fill('sign', from + name.length, valueFrom);
      for (const token of kind === 'fields' ? tokens(value).filter((each) => each.kind !== 'name') : []) {
        classes.fill(token.kind === 'option' ? 'number' : 'sign', valueFrom + token.from, valueFrom + token.from + token.text.length);
      }
      if (kind === 'search') classes.fill('string', valueFrom, valueFrom + value.length);
    }
    const messages = Array(text.length).fill('');
    for (const { from, to, message, level = 'doubt' } of [...unknownNames(model, entries), ...this.#mistakes]) {
      classes.fill(level, from, to);
      messages.fill(message, from, to);
    }
    const spans = [];
    for (let from = 0, to = 1; from < text.length; to++) {
      if (to < text.length && classes[to] === classes[from] && messages[to] === messages[from]) continue;
      spans.push(element('span', { className: classes[from], title: messages[from] }, text.slice(from, to)));
      from = to;
    }
    // The last line break gives an empty last line its height, and the caret at the end its box.
    fill(copy, [...spans, element('span', {}, ' \n')]);
    area.ariaInvalid = String(this.#mistakes.some(({ level }) => level === 'fault'));
  }

  #messageAt({ clientX, clientY }) {
    return document.elementsFromPoint(clientX, clientY).find((found) => found.parentNode === copy)?.title ?? '';
  }
}

function boxAt(position) {
  let left = position;
  for (const { firstChild: text } of copy.children) {
    if (left < text.length) {
      const range = new Range();
      range.setStart(text, left);
      range.setEnd(text, left + 1);
      return range.getClientRects()[0] ?? area.getBoundingClientRect();
    }
    left -= text.length;
  }
  return area.getBoundingClientRect();
}
