// An answer as coloured JSON that folds. Only so much is drawn at once; the rest starts folded and is drawn when opened.
import { element, inPortions } from './dom.js';
import { Literal } from './json.js';

const LINES_AT_ONCE = 2000;
const DEEPEST_AT_ONCE = 40;
const PORTION = 200;
const LONGEST_LINE = 72;

const literal = (value) => element('span', { className: value.kind }, value.source);

const name = (key) => [element('span', { className: 'key' }, JSON.stringify(key)), ': '];
const entriesOf = (node) => (Array.isArray(node) ? node.map((value) => [null, value]) : [...node]);
const brackets = (node) => (Array.isArray(node) ? '[]' : '{}');

export function jsonView(answer) {
  let lines = 0;

  function line(key, node, comma, depth) {
    lines++;
    const head = key === null ? [] : name(key);
    const flat = node instanceof Literal ? [literal(node)] : oneLine(node);
    if (flat) return element('div', {}, head, flat, comma);

    const entries = entriesOf(node);
    const [opening, closing] = brackets(node);
    const folded = ` ${entries.length.toLocaleString('en')} ${Array.isArray(node) ? 'item' : 'key'}${entries.length === 1 ? '' : 's'} ${closing}${comma}`;
    const details = element('details', {}, element('summary', { 'data-folded': folded }, head, opening));
    const unfold = (below) => details.append(
      element('div', { className: 'inside' }, inPortions(entries, PORTION, ([inner, value], i) => line(inner, value, i < entries.length - 1 ? ',' : '', below))),
      element('div', {}, closing + comma));
    details.open = lines < LINES_AT_ONCE && depth < DEEPEST_AT_ONCE;
    if (details.open) unfold(depth + 1);
    else details.addEventListener('toggle', () => unfold((lines = 0)), { once: true });
    return details;
  }

  return element('div', { className: 'json' }, line(null, answer, '', 0));
}

/** An object or array of a few plain values on one line. Null for any other. */
function oneLine(node) {
  const entries = entriesOf(node);
  const width = entries.reduce((sum, [key, value]) => sum + (key?.length ?? 0) + (value.source?.length ?? Infinity) + 6, 0);
  if (width > LONGEST_LINE) return null;
  const [opening, closing] = brackets(node);
  return [opening, ...entries.flatMap(([key, value], i) => [i > 0 && ', ', ...(key === null ? [] : name(key)), literal(value)]), closing];
}
