// An answer as tables: a column for each dotted path, and a table inside the cell of a nested list.
import { flatten, groupingsOf, rowsOf } from './contents.js';
import { element, inPortions } from './dom.js';
import { Literal } from './json.js';

const ROWS = 100;
const NESTED_ROWS = 10;
const DEEPEST = 6;

export function tableView(answer, model) {
  const { rows, figures } = rowsOf(answer, model);
  // The groups of a nested list stand in their owner's row.
  const groupings = model.answer.list ? [...groupingsOf(answer, model)].filter(({ title }) => title.startsWith('by ')) : [];
  const shown = [
    figures.length > 0 && element('dl', { className: 'figures' }, figures.map(([name, value]) =>
      element('div', {}, element('dt', {}, name), element('dd', {}, value.text)))),
    rows.length > 0 && table(rows, 0),
    ...groupings.flatMap(({ title, groups }) => [element('h2', {}, title), table(groups, 0)]),
  ];
  return element('div', { className: 'tables' }, shown.some(Boolean) ? shown : element('p', { className: 'hint' }, 'No rows.'));
}

function table(elements, depth) {
  const rows = elements.map((row) => new Map(flatten(row)));
  const paths = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  // A relation that is null in one row needs no column beside those of its properties.
  const columns = paths.filter((path) => !paths.some((other) => other.startsWith(path + '.')) || rows.some((row) => row.has(path) && row.get(path).kind !== 'null'));
  const aligned = new Map(columns.map((column) => [column, rows.some((row) => row.get(column)?.kind === 'number') ? 'figure' : '']));
  const line = (row) => element('tr', {}, columns.map((column) => cell(row.get(column), aligned.get(column), depth)));
  const wrap = (more) => element('tr', {}, element('td', { colSpan: columns.length }, more));
  return element('table', {},
    element('thead', {}, element('tr', {}, columns.map((column) => element('th', { scope: 'col', className: aligned.get(column) }, column)))),
    element('tbody', {}, inPortions(rows, depth ? NESTED_ROWS : ROWS, line, wrap)));
}

function cell(value, alignment, depth) {
  if (!value) return element('td');
  if (value.kind === 'number') return element('td', { className: 'figure' }, value.text);
  if (value.kind === 'null') return element('td', { className: `null ${alignment}` }, value.text);
  const plain = [value].flat();
  if (plain.every((each) => each instanceof Literal)) return element('td', {}, element('div', {}, plain.map((each) => each.text).join(', ')));
  return element('td', { className: 'list' }, depth < DEEPEST ? table(value, depth + 1) : `${value.length} more, in the JSON`);
}
