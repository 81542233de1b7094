// A list's level of fields, which holds either its elements' fields, or `items` beside the list's own properties.
import { entryOf, enter, spell } from './fields.js';
import { TOTALS } from './model.js';

export const LIST_WORDS = ['items', 'count', 'next', ...TOTALS, 'by'];
export const GROUP_WORDS = ['key', 'count', ...TOTALS, 'by'];

/** Sorts a level's entries into these words by their plain names, options, and all others. */
export function sortOut(model, value, level, known) {
  const parts = { words: new Map(), options: new Map(), others: new Map() };
  for (const [key, inner] of level) {
    const word = model.wordOf(value, key, known);
    if (word) parts.words.set(word, new Map([...(parts.words.get(word) ?? []), ...inner]));
    else parts[entryOf(key).option ? 'options' : 'others'].set(key, inner);
  }
  return parts;
}

/** The level as { items, words, options }. The items are null where the list's own properties are asked for alone. */
export function splitList(model, list, level) {
  const { words, options, others } = sortOut(model, list, level, LIST_WORDS);
  const named = words.get('items');
  const inside = sortOut(model, list, named ?? new Map(), []);
  words.delete('items');
  return {
    items: named || others.size || !words.size ? new Map([...inside.others, ...others]) : null,
    words,
    options: new Map([...options, ...inside.options]),
  };
}

/** Lets a function change a list's parts, and then spells the level as the server wants it. */
export function editList(model, list, level, change) {
  const parts = splitList(model, list, level);
  change(parts);
  const { items, words, options } = parts;
  const own = [...(items ? [['items', items]] : []), ...words].map(([word, inner]) => [model.word(list, word), inner]);
  level.clear();
  [...(words.size ? own : items ?? []), ...options].forEach(([key, inner]) => level.set(key, inner));
}

/** Lets a function change the level that holds an object's fields, or those of a list's elements. */
export function editElements(model, value, level, change) {
  if (value.list) editList(model, value, level, (parts) => change((parts.items ??= new Map())));
  else change(level);
}

/** Lets a function change the level at the end of a trail of { key, value }, which starts below the answer. */
export function editAt(model, root, trail, change, value = model.answer) {
  if (!trail.length) return change(root);
  const [step, ...rest] = trail;
  return editElements(model, value, root, (elements) => editAt(model, enter(elements, step.key), rest, change, step.value));
}

/** The paths in a level such as that of `sum`, each as a list of entries. */
export const leaves = (level) =>
  [...level].flatMap(([key, inner]) => (inner.size ? leaves(inner).map((path) => [key, ...path]) : [[key]]));

export const addPath = (level, names) => names.map(spell).reduce(enter, level);

/** Removes the entry at the end of a path, and those above it that hold nothing else. */
export function removePath(level, [key, ...rest]) {
  if (rest.length) removePath(level.get(key), rest);
  if (!rest.length || !level.get(key).size) level.delete(key);
}

/** The groupings inside `by` as { path, end, level }. A path ends where a level has no ordinary name. */
export function groupings(model, value, by) {
  return [...by].flatMap(([key, level]) => {
    const end = model.member(value, entryOf(key).name) ?? { kind: 'text' };
    const { words, options, others } = sortOut(model, end, level, GROUP_WORDS);
    if (!others.size || words.size || options.size) return [{ path: [key], end, level }];
    return groupings(model, end, level).map((grouping) => ({ ...grouping, path: [key, ...grouping.path] }));
  });
}
