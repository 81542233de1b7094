// Where in the editor's text a mistake lies, as { from, to, message }. The entries are those that `fromLines` gives.
import { scanFields } from './completion.js';
import { choose } from './scopes.js';

/** The names in fields that the description does not have. The server would answer null for them, and not refuse. */
export function unknownNames(model, entries) {
  return entries
    .filter(({ name, value }) => model.parameter(name).kind === 'fields' && !name.includes('[') && !value.trimStart().startsWith('{'))
    .flatMap(({ value, valueFrom }) => scanFields(model, value).names
      .filter(({ name, scope }) => scope && !choose(scope, name))
      .map(({ name, text, from }) => ({ from: valueFrom + from, to: valueFrom + from + text.length, message: `'${name}' is not known here.` })));
}

/**
 * The place of a fault: its position, else the first name that its message quotes, else its whole parameter.
 * The entry that it lies in comes with it. Null if no parameter is at fault.
 */
export function placeOfFault(model, text, entries, { path = '', position, message }) {
  const exact = entries.filter(({ name }) => name === path);
  // A fault in an alias, or in one part of a tree, can be reported under the parameter's main name.
  const wanted = model.parameter(path);
  const suspects = exact.length ? exact : entries.filter(({ name }) => {
    const { kind, aim } = model.parameter(name);
    return kind !== null && kind === wanted.kind && aim === wanted.aim;
  });
  const [entry] = suspects;
  if (!entry) return null;
  if (position !== undefined && suspects.length === 1) {
    const from = Math.min(entry.valueFrom + position, entry.to - 1);
    return { from, to: from + 1, message, entry };
  }
  return placeOfQuoted(text, suspects, [...message.matchAll(/'(.+?)'/g)], message) ?? { from: entry.from, to: entry.to, message, entry };
}

/** The place of the first name that a notice quotes, or null. A later one may be the remedy. */
export const placeOfNotice = (text, entries, message) => placeOfQuoted(text, entries, [...message.matchAll(/'(.+?)'/g)].slice(0, 1), message);

function placeOfQuoted(text, entries, quotes, message) {
  for (const [, quoted] of quotes) {
    const word = new RegExp(`(?<!\\w)${quoted.replace(/[^\w\s]/g, '\\$&')}(?!\\w)`);
    for (const entry of entries) {
      const found = text.slice(entry.from, entry.to).search(word);
      if (found >= 0) return { from: entry.from + found, to: entry.from + found + quoted.length, message, entry };
    }
  }
  return null;
}
