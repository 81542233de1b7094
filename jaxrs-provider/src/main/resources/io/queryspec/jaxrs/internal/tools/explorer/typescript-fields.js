// The fields as the client spells them. What it cannot spell exactly is thrown as Inexact.
import { entryOf } from './fields.js';
import { GROUP_WORDS, LIST_WORDS, groupings, leaves, sortOut, splitList } from './lists.js';
import { TOTALS } from './model.js';
import { exactNumber, inexact } from './typescript-source.js';

/** An object's fields, with stars, groups and exclusions worked out. Empty for its defaults. */
export function fieldsOf(model, value, level, aim, aimed) {
  const entries = [...level].map(([key, inner]) => ({ ...entryOf(key), key, inner }));
  entries.forEach((entry) => check(model, value, entry));
  const type = model.type(value);
  const excluded = entries.filter((entry) => entry.excluded).map(({ name }) => name);
  const included = entries.filter((entry) => !entry.excluded);
  const isPreset = (name) => !model.member(value, name) && model.preset(value, name) !== null;
  const presets = included.map(({ name }) => name).filter((name) => isPreset(name) && !excluded.includes(name));
  if (excluded.length && !included.length && !excluded.some((name) => ['*', '_all', '_defaults'].includes(name))) presets.push('_defaults');

  const fields = new Map();
  for (const { name, inner } of included.filter((entry) => !isPreset(entry.name) && !excluded.includes(entry.name))) {
    if (fields.has(name)) inexact(`'${name}' is selected in two ways`);
    const member = model.member(value, name);
    fields.set(name, member ? selected(model, member, inner, aim === null ? null : aim + name, aimed) : true);
  }
  const groupsOut = excluded.filter((name) => name !== '_defaults' && Object.hasOwn(type.groups, name));
  const dropped = [...excluded, ...groupsOut.flatMap((name) => type.groups[name])];
  const starred = presets.includes('*') || presets.includes('_all');
  const whole = starred || (presets.includes('_defaults') && !model.isRelation(value) && !type.groups._defaults) ? model.preset(value, '*') : [];
  for (const member of presets.flatMap((name) => model.preset(value, name))) {
    if (member.role === 'id' || fields.has(member.name) || dropped.includes(member.name)) continue;
    fields.set(member.name, whole.includes(member) ? starOf(model, member, []) : true);
  }
  if (starred && type.typeKey && !type.subtypes.length && !excluded.includes(type.typeKey)) fields.set(type.typeKey, true);
  return fields.size || !entries.length ? fields : idAlone(model, value);
}

function check(model, value, { key, name, subtype, excluded, repeat, option, inner }) {
  if (repeat) inexact('it has no recursion');
  if (option) inexact(`it has no place for the option '${key}'`);
  const type = model.type(value) ?? inexact(`the description does not say what '${key}' is`);
  const member = model.written(value).find((each) => each.name === name);
  if (!member && (inner.size || (name !== type.typeKey && !model.preset(value, name)))) inexact(`${type.name} has no property '${name}'`);
  if (subtype && subtype !== member?.subtype) inexact(`it cannot say '${key}' of one subtype alone`);
  if (excluded && name === type.typeKey && type.subtypes.length) inexact('it cannot leave the type out');
}

/** Naming the id would not do: where a row rule reveals ids, that shows objects which are absent otherwise. */
const idAlone = (model, value) =>
  (model.isRelation(value) && !model.preset(value, '_defaults').length ? new Map() : inexact(`it cannot ask for less than the defaults of ${model.type(value).name}`));

/** What `*` gives of a member: a reference to a related object, and all of an embedded one. */
function starOf(model, member, above) {
  if (member.kind === 'map' || above.includes(member.type)) inexact(`the description does not say what '*' gives of '${member.name}'`);
  if (!member.type) return true;
  const { typeKey } = model.type(member);
  if (model.isRelation(member)) return typeKey ? new Map([[typeKey, true]]) : idAlone(model, member) && true;
  return new Map(model.preset(member, '*').map((inner) => [inner.name, starOf(model, inner, [...above, member.type])]));
}

/** A member's entry. The aim is its dotted path, or null where no parameter can be aimed at it. */
function selected(model, member, level, aim, aimed) {
  if (!member.list) {
    const fields = fieldsOf(model, member, level, aim === null ? null : aim + '.', aimed);
    return fields.size ? fields : true;
  }
  const { fields, asked, summarised } = listOf(model, member, level, aim, aimed);
  if (!summarised && sortOut(model, member, level, LIST_WORDS).words.size) inexact("it writes a nested list's items only beside a count, a total or groups");
  const defaults = () => fieldsOf(model, member, new Map([['_defaults', new Map()]]), null, aimed);
  const entry = summarised && fields?.size === 0 ? defaults() : fields ?? new Map();
  if (summarised && fields && !entry.size) inexact(`beside a count, a total or groups, '${member.name}' has items only if a field is named`);
  if (asked.size) entry.set('$', asked);
  return entry.size ? entry : true;
}

/**
 * A list as { fields, asked, summarised }, with null fields where no items are wanted.
 * `aimed(list, aim, asked)` adds what the parameters ask of it.
 */
export function listOf(model, list, level, aim, aimed) {
  const sorted = sortOut(model, list, level, LIST_WORDS);
  if (sorted.words.size && sorted.others.size) inexact("the fields beside a list's own properties are not inside items");
  const { items, words, options } = splitList(model, list, level);
  const asked = optionsOf(model, options, ['limit', 'skip', 'last', 'sort'], (text) => sortOf(model, list, text));
  if (aim !== null) aimed(list, aim, asked);
  summaryOf(model, list, words).forEach((value, word) => asked.set(word, value));
  if (words.has('next')) asked.set('next', aim === '' && items ? true : inexact('it gives a cursor only with the items of the root list'));
  const below = aim === null ? null : aim && aim + '.';
  return { fields: items && fieldsOf(model, list, items, below, aimed), asked, summarised: words.size > 0 };
}

function optionsOf(model, options, known, readSort) {
  const asked = new Map();
  for (const key of options.keys()) {
    const { option, value } = entryOf(key);
    const kind = model.optionKind(option);
    const read = kind === 'sort' ? readSort(value) : wholeNumber(value);
    asked.set(kind, known.includes(kind) && !asked.has(kind) && read !== undefined ? read : inexact(`it has no place for the option '${key}'`));
  }
  return asked;
}

export const wholeNumber = (text) => (/^\s*\d+\s*$/.test(text) ? exactNumber(text) : undefined);

const keysOf = (text) => text.split(',').map((key) => key.trim());

/** The keys of a sort, or undefined unless each is a plain path to a sortable property. */
export function sortOf(model, list, text) {
  const isPlain = (steps) => steps?.every((step) => !step.list && step.role !== 'virtual') && steps.at(-1).sortable;
  return keysOf(text).every((key) => isPlain(model.walk(list, key.replace(/^-/, '').split('.')))) ? keysOf(text) : undefined;
}

function summaryOf(model, list, words) {
  const summary = new Map(words.has('count') ? [['count', true]] : []);
  for (const word of TOTALS.filter((each) => words.has(each))) {
    const paths = leaves(words.get(word));
    const fits = (steps) => steps?.every((step) => !step.list) && steps.at(-1).words.includes(word);
    if (!paths.length || !paths.every((path) => fits(model.walk(list, path)))) inexact(`its '${word}' takes plain paths to values`);
    summary.set(word, paths.map((path) => path.join('.')));
  }
  if (words.has('by')) summary.set('by', new Map(groupings(model, list, words.get('by')).map((grouping) => groupOf(model, list, grouping))));
  return summary.get('by')?.size === 0 ? inexact("'by' names nothing") : summary;
}

function groupOf(model, list, { path, end, level }) {
  const { words, options, others } = sortOut(model, end, level, GROUP_WORDS);
  const owner = path.length > 1 ? model.walk(list, path.slice(0, -1))?.at(-1) : list;
  const last = path.at(-1);
  const known = owner && (end.groupable || owner.words?.includes(last) || last === model.type(owner)?.typeKey);
  if (!known || others.size) inexact(`it cannot group by '${path.join('.')}' in this way`);
  const key = fieldsOf(model, end, words.get('key') ?? new Map(), null, null);
  if (words.size === 1 && words.has('key') && !key.size) inexact('it has no groups with a bare key alone');
  const group = new Map([
    ...(key.size ? [['key', key]] : []),
    ...(words.size ? summaryOf(model, list, words) : [['count', true]]),
    ...optionsOf(model, options, ['limit', 'skip', 'sort'], (text) => (/^[\w.,\s-]+$/.test(text) && !/\b(asc|desc)\b/i.test(text) ? keysOf(text) : undefined)),
  ]);
  return [path.join('.'), group.size === 1 && group.has('count') ? true : group];
}
