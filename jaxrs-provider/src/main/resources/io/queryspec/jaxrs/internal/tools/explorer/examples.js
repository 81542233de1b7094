// Queries to start from, made from the description alone, so that every application has them.
import { spell } from './fields.js';

const MOST_FIELDS = 6;

/** Each is { title, parameters, view }. The first is what an endpoint opens with. */
export function examples(model) {
  const { answer } = model;
  if (!model.type(answer)) return [];
  const members = model.written(answer).filter((member) => member.role !== 'id' && !member.subtype);
  const labelled = (member) => spell(member.name) + (model.label(member) ? `(${spell(model.label(member).name)})` : '');
  const label = model.label(answer);
  const plain = members.filter((member) => !member.list && !model.isRelation(member) && member !== label);
  const related = members.filter((member) => !member.list && model.isRelation(member));
  const lists = members.filter((member) => member.list && model.isRelation(member));
  const main = [...(label ? [label] : []), ...plain.slice(0, MOST_FIELDS - 3), ...related.slice(0, 2)].map(labelled);
  const count = (list) => model.word(list, 'count');
  const rows = (list, most) => String(Math.min(most, Number((list !== answer && model.limits['nested.max-limit']) || model.limits['max-limit']) || most));
  const example = (title, fields, more = [], view = null) => ({ title, view, parameters: [[model.name('fields'), fields.join(',')], ...more] });
  const page = answer.list ? [[model.name('limit'), rows(answer, 10)]] : [];
  const counted = (fields) => [`${model.word(answer, 'items')}(${fields.join(',')})`, count(answer)];

  const found = [];
  if (main.length) found.push(example(answer.list ? 'First page' : 'Main fields', answer.list ? counted(main) : main, page));
  if (!answer.list && lists.length) found.push(example('Counts', lists.slice(0, MOST_FIELDS).map((list) => `${spell(list.name)}(${count(list)})`)));
  const nested = lists.find((list) => /^(name|title)$/i.test(model.label(list)?.name)) ?? lists[0];
  if (nested) {
    const limit = [model.name('limit', nested.name), rows(nested, 3)];
    found.push(example('Nested list', [...(label ? [labelled(label)] : []), labelled(nested)], [...page, limit]));
  }
  if (answer.list && label?.sortable && label.operators.includes('contains')) {
    found.push(example('Search and sort', counted(main), [[`${model.name('search')}[${label.name}]`, '*a'], [model.name('sort'), '-' + label.name], ...page]));
  }
  if (answer.list) found.push(...summaries(model, members, example));
  return found.length ? found : [example('All fields', ['*'], page)];
}

function summaries(model, members, example) {
  const word = (name, value = model.answer) => model.word(value, name);
  const single = members.filter((member) => !member.list);
  const summable = single.filter((member) => member.words.includes('sum'));
  const number = summable.find((member) => member.kind === 'number') ?? summable[0];
  const total = (name, beside) => `${word(name, beside)}(${spell(number.name)})`;
  const groupable = single.filter((member) => member.groupable);
  const facet = groupable.find((member) => member.kind === 'enum') ?? groupable.find((member) => model.label(member))
    ?? groupable.find((member) => member.kind === 'boolean');
  const date = groupable.find((member) => member.words.includes('month'));

  const found = [];
  if (number) found.push(example('Totals', [word('count'), ...['sum', 'avg', 'max'].map((name) => total(name))]));
  if (facet) {
    const key = model.label(facet) ? [`${word('key', facet)}(${spell(model.label(facet).name)})`] : [];
    const inside = [...key, word('count', facet), 'sort=-count', 'limit=10'];
    found.push(example('Groups', [`${word('by')}(${spell(facet.name)}(${inside.join(',')}))`], [], 'bars'));
  }
  if (date) found.push(example('By month', [`${word('by')}(${spell(date.name)}.month(count${number ? ',' + total('sum', date) : ''}))`], [], 'bars'));
  return found;
}
