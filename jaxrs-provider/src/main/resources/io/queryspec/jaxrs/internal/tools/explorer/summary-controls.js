// The count, the totals and the groups of one list, at the root or nested.
import { button, element, textInput } from './dom.js';
import { entryOf, enter, spell, spellOption } from './fields.js';
import { labelled } from './list-controls.js';
import { GROUP_WORDS, addPath, editList, groupings, leaves, removePath, sortOut, splitList } from './lists.js';
import { PERIODS, TOTALS } from './model.js';
import { picking } from './suggestions.js';

const LARGEST_FIRST = 'sort=-count';

/** The parameters after a function has changed a list's parts. */
const withParts = (query, place, change) => query.withFields(place.trail, (level) => editList(query.model, place.value, level, change));

function checkbox(text, label, checked, onchange, properties = {}) {
  const input = element('input', { type: 'checkbox', checked, ariaLabel: label, onchange: () => onchange(input.checked), ...properties });
  return element('label', { className: 'tick' }, input, text);
}

/** Each member, and those of the objects that it leads to, as the steps that end in it. */
const routes = (model, value) => model.members(value).flatMap((member) => [
  [member],
  ...model.members(member).filter((inner) => inner.role !== 'id' && !inner.list).map((inner) => [member, inner]),
]).toSorted((one, other) => one.length - other.length);

const namesOf = (steps) => steps.map((step) => step.name);

export function totalControls(query, place) {
  const { items, words } = splitList(query.model, place.value, place.level);
  const edit = (change) => query.edit(withParts(query, place, change));
  const setCount = (wanted) => edit((parts) => (wanted ? parts.words.set('count', new Map()) : parts.words.delete('count')));
  const setItems = (wanted) => edit((parts) => (parts.items = wanted ? new Map() : null));
  return element('div', { className: 'row wraps' },
    checkbox('Count', labelled('Count', place), words.has('count'), setCount, place.aim ? {} : { id: 'count' }),
    words.size > 0 && checkbox('Items too', labelled('Items', place), items !== null, setItems),
    totals(query.model, place.value, words, labelled('Add a total', place), (change) => edit((parts) => change(parts.words))));
}

/** The totals among the words of a list or a group, each with a button that removes it, and a list of more. */
function totals(model, list, words, label, editWords) {
  const present = TOTALS.flatMap((word) => leaves(words.get(word) ?? new Map()).map((path) => ({ word, path, name: `${word}(${path.join('.')})` })));
  const choices = routes(model, list).filter((steps) => steps.every((step) => !step.list && step.role !== 'id'))
    .flatMap((steps) => TOTALS.filter((word) => steps.at(-1).words.includes(word))
      .map((word) => ({ word, path: namesOf(steps), name: `${word}(${namesOf(steps).join('.')})`, detail: steps.at(-1).kind })));
  const adder = choices.length > 0 && picking(
    textInput(label, { placeholder: 'Add a total…', className: 'picker' }),
    () => choices.filter((choice) => !present.some(({ name }) => name === choice.name)),
    ({ word, path }) => editWords((all) => addPath(enter(all, word), path)));
  const remove = ({ word, path }) => {
    if (adder) adder.focus();
    editWords((all) => removePath(all, [word, ...path]));
  };
  return [...present.map((total) => button(`${total.name} ×`, () => remove(total), { className: 'chip', ariaLabel: `Remove ${total.name}` })), adder];
}

export function groupControls(query, place) {
  const { model } = query;
  const present = groupings(model, place.value, splitList(model, place.value, place.level).words.get('by') ?? new Map());
  // One path cannot go on from another, since both would be written under one name.
  const clashing = (names) => present.filter(({ path }) => path.slice(0, names.length).every((key, i) => key === spell(names[i])));
  const offers = () => groupChoices(model, place.value).flatMap((choice) => {
    const others = clashing(choice.names).map(({ path }) => path.join('.'));
    return others.includes(choice.name) ? [] : [others.length ? { ...choice, detail: `in place of ${others.join(', ')}` } : choice];
  });
  const add = ({ names, end }) => query.edit(withParts(query, place, ({ words }) => {
    clashing(names).forEach(({ path }) => removePath(words, ['by', ...path]));
    const level = addPath(enter(words, 'by'), names);
    if (!model.label(end)) return;
    addPath(level, [model.word(end, 'key'), model.label(end).name]);
    addPath(level, [model.word(end, 'count')]);
  }));
  const adder = textInput(labelled('Add a grouping', place), { placeholder: 'Group by…', className: 'picker' });
  picking(adder, offers, add);
  return element('div', {}, present.map((grouping) => groupRow(query, place, grouping, adder)), adder);
}

function groupChoices(model, list) {
  const choice = (names, end, detail) => ({ names, end, detail, name: names.join('.') });
  const type = model.type(list);
  return [
    ...(type.subtypes.length && type.typeKey ? [choice([type.typeKey], {}, 'the type')] : []),
    ...routes(model, list).filter((steps) => steps.at(-1).groupable && steps[0].role !== 'id').flatMap((steps) => [
      ...PERIODS.filter((word) => steps.at(-1).words.includes(word)).map((word) => choice([...namesOf(steps), word], {}, 'period')),
      choice(namesOf(steps), steps.at(-1), model.caption(steps.at(-1))),
    ]),
  ];
}

function groupRow(query, place, { path, end, level }, adder) {
  const { model } = query;
  const name = path.join('.');
  const label = (text) => labelled(`${text} by ${name}`, place);
  const { words, options } = sortOut(model, end, level, GROUP_WORDS);
  const editGroup = (change, typedIn = null) => query.edit(withParts(query, place, (list) => {
    const own = path.reduce(enter, list.words.get('by'));
    const parts = sortOut(model, end, own, GROUP_WORDS);
    change(parts);
    own.clear();
    parts.words.forEach((inner, word) => own.set(model.word(end, word), inner));
    [...parts.others, ...parts.options].forEach(([key, inner]) => own.set(key, inner));
  }), typedIn);
  const keyOf = (all, option) => [...all.keys()].find((key) => entryOf(key).option === option);
  const setOption = (option, value, typedIn) => editGroup((parts) => {
    parts.options.delete(keyOf(parts.options, option));
    if (value) enter(parts.options, spellOption(option, value));
  }, typedIn);
  // A group has its count unasked only while nothing else is asked of it.
  const editWords = (change) => editGroup((parts) => change(parts.words.size ? parts.words : parts.words.set('count', new Map())));
  const remove = () => {
    adder.focus();
    query.edit(withParts(query, place, (list) => removePath(list.words, ['by', ...path])));
  };
  const limit = textInput(label('Limit of groups'), { className: 'limit', placeholder: 'limit', inputMode: 'numeric' });
  limit.value = keyOf(options, 'limit') ? entryOf(keyOf(options, 'limit')).value : '';
  limit.oninput = () => setOption('limit', limit.value.trim(), limit);
  const throughList = path.some((_, i) => model.walk(place.value, path.slice(0, i + 1))?.at(-1).list);

  return element('div', { className: 'grouping' },
    element('div', { className: 'row' }, element('code', {}, name), limit, button('×', remove, { ariaLabel: label('Remove the groups') })),
    element('div', { className: 'row wraps' },
      checkbox('Largest first', label('Largest first'), options.has(LARGEST_FIRST), (wanted) => setOption('sort', wanted ? '-count' : '')),
      !throughList && totals(model, place.value, words, label('Add a total'), editWords)));
}
