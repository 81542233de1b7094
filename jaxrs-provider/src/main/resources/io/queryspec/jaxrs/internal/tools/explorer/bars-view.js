// An answer's groups as bars: a chart for each grouping, with a column for its count and for each total.
import { figuresOf, groupingsOf, labelOf } from './contents.js';
import { element, inPortions } from './dom.js';

const CHARTS = 20;
const GROUPS = 100;

export const hasGroups = (answer, model) => !groupingsOf(answer, model).next().done;

export const barsView = (answer, model) =>
  element('div', { className: 'charts' }, inPortions([...groupingsOf(answer, model)], CHARTS, (grouping) => chart(grouping, model)));

/** Only a bar's length is rounded. The figure beside it is the server's own text. */
const sizeOf = (figure) => (figure?.kind === 'number' ? Math.abs(Number(figure.source)) : 0);

function chart({ title, groups }, model) {
  const rows = groups.map((group) => ({ label: labelOf(group.get('key'), model), figures: new Map(figuresOf(group)) }));
  const columns = [...new Set(rows.flatMap((row) => [...row.figures.keys()]))]
    .map((name) => ({ name, most: rows.reduce((most, row) => Math.max(most, sizeOf(row.figures.get(name))), 0) }));
  const line = ({ label, figures }) =>
    element('tr', {}, element('th', { scope: 'row' }, label), columns.flatMap(({ name, most }) => cells(figures.get(name), most)));
  return element('table', {},
    element('caption', {}, title + (rows.length ? '' : ': no groups')),
    element('thead', {}, element('tr', {}, element('td'), columns.map(({ name }) => element('th', { scope: 'col', colSpan: 2 }, name)))),
    element('tbody', {}, inPortions(rows, GROUPS, line, (more) => element('tr', {}, element('td', {}, more)))));
}

function cells(figure, most) {
  const bar = element('div', { className: figure?.source.startsWith('-') ? 'length negative' : 'length' });
  bar.style.width = `${most ? (100 * sizeOf(figure)) / most : 0}%`;
  return [element('td', { className: 'figure' }, figure?.text), element('td', { className: 'track', ariaHidden: 'true' }, bar)];
}
