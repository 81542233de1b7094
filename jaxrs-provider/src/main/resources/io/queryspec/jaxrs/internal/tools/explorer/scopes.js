// Which names may stand at a place in a query. A scope is a function that lists them as { name, detail, inner, plain },
// where `inner` is the scope after that name, and `plain` marks a single value. A null scope is one that the description
// cannot tell, such as a map's keys.
import { ELEMENT_WORDS, TOTALS } from './model.js';

const NOTHING = () => [];
const isOpen = (value) => value.kind === 'map' || value.kind === 'any';
const ownChoice = (model, member, inner) => ({ name: member.name, detail: model.caption(member), inner, plain: !member.type && !member.list });
const wordChoice = (model, value, word, detail, inner = NOTHING) => ({ name: model.word(value, word), detail, inner });
const isPathWord = (word) => !TOTALS.includes(word);

function typeKey(model, value) {
  const name = model.type(value)?.typeKey;
  return name ? [{ name, detail: 'the type', inner: NOTHING }] : [];
}

export const fieldsScope = (model, value) =>
  (isOpen(value) ? null : () => [...elementChoices(model, value), ...(value.list ? listChoices(model, value) : [])]);

function elementChoices(model, value) {
  const type = model.type(value);
  if (!type) return [];
  const presets = { '*': 'all own properties', _all: 'all properties', _defaults: 'the defaults' };
  Object.entries(type.groups).forEach(([name, members]) => (presets[name] = members.join(', ')));
  return [
    ...model.written(value).map((member) => ownChoice(model, member, fieldsScope(model, member))),
    ...typeKey(model, value),
    ...Object.entries(presets).map(([name, detail]) => ({ name, detail, inner: NOTHING })),
  ];
}

const listChoices = (model, list) => [
  wordChoice(model, list, 'items', 'the elements', () => elementChoices(model, list)),
  ...summaryChoices(model, list, list),
  ...(list === model.answer ? [wordChoice(model, list, 'next', 'a cursor')] : []),
];

/** What a list and a group have in common. The words are spelt as they must be beside the members of `beside`. */
const summaryChoices = (model, list, beside) => [
  wordChoice(model, beside, 'count', 'how many'),
  ...TOTALS.map((word) => wordChoice(model, beside, word, 'a total', totalScope(model, list, word))),
  wordChoice(model, beside, 'by', 'groups', groupScope(model, list, list)),
];

const totalScope = (model, value, word) => () => model.members(value)
  .filter((member) => member.type || member.list || member.words.includes(word))
  .map((member) => ownChoice(model, member, member.list ? () => totalsOf(model, member) : totalScope(model, member, word)));

const totalsOf = (model, list) => [
  wordChoice(model, list, 'count', 'how many'),
  ...TOTALS.map((word) => wordChoice(model, list, word, 'a total', totalScope(model, list, word))),
];

function groupScope(model, list, value) {
  const ending = (end) => [
    wordChoice(model, end, 'key', "the group's key", isOpen(end) ? null : () => elementChoices(model, end)),
    ...summaryChoices(model, list, end),
  ];
  const endsHere = (choice) => ({ ...choice, inner: () => ending({ kind: 'text' }) });
  return value.role !== 'virtual' && isOpen(value) ? null : () => [
    ...model.members(value).filter((member) => member.groupable || member.type || isOpen(member))
      .map((member) => ownChoice(model, member, groupScope(model, list, member))),
    ...typeKey(model, value).map(endsHere),
    ...(value.words ?? []).filter(isPathWord).map((name) => endsHere({ name, detail: 'of this value' })),
    ...(value === list ? [] : ending(value.role === 'virtual' ? { kind: 'text' } : value)),
  ];
}

export function searchScope(model, value) {
  const own = () => [
    ...model.members(value).filter((member) => member.operators.length || member.type)
      .map((member) => ownChoice(model, member, () => [...searchScope(model, member)(), ...after(member)])),
    ...typeKey(model, value),
  ];
  const after = (member) => [
    ...lower(member),
    ...(member.list ? totalsOf(model, member) : []),
    ...(member.list ? ELEMENT_WORDS.map((name) => ({ name, detail: 'element by element', inner: searchScope(model, member) })) : []),
  ];
  return own;
}

const lower = (member) => (member.words.includes('lower') ? [{ name: 'lower', detail: 'in lower case', inner: NOTHING }] : []);

export const sortScope = (model, value) => () => model.members(value)
  .filter((member) => member.sortable || member.type || member.list)
  .map((member) => ownChoice(model, member, () => (member.list ? totalsOf(model, member) : [...sortScope(model, member)(), ...lower(member)])));

/** The paths that a parameter can be aimed at. */
export const aimScope = (model, value) => () => model.written(value)
  .filter((member) => member.type || member.list || member.translatedBy)
  .map((member) => ownChoice(model, member, aimScope(model, member)));

/** A name's choice in a scope. A leading `$` always means the word. */
export const choose = (scope, name) =>
  scope?.().find((choice) => choice.name === name) ?? scope?.().find((choice) => '$' + choice.name === name) ?? null;

export const follow = (scope, names) => names.reduce((reached, name) => choose(reached, name)?.inner ?? null, scope);
