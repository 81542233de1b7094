// What could be typed at the caret, as { typed, choices }. A choice's text, or else its name, replaces what is typed.
import { spell, tokens, unquote } from './fields.js';
import { aimScope, choose, fieldsScope, follow, searchScope, sortScope } from './scopes.js';

const NONE = { typed: '', choices: [] };

const PARAMETERS = {
  fields: 'what to return',
  search: 'which objects',
  sort: 'in which order',
  limit: 'how many',
  skip: 'how many to pass over',
  after: 'the cursor to continue from',
  depth: 'how far a recursion goes',
  lang: 'the language of translations',
};

const SIGNS = [
  ['contains', '*', 'contains'],
  ['startsWith', '^', 'starts with'],
  ['hasWords', '~', 'has the words'],
  ['gt', '>', 'is more than'],
  ['lt', '<', 'is less than'],
  ['eq', '!', 'is not'],
  ['isNull', 'null', 'is absent'],
];

/** Completes one parameter, given its text up to the caret. */
export function completeParameter(model, before) {
  const [, name, value] = before.match(/^([^=]*)(?:=(.*))?$/s);
  const { kind, aim, keys } = model.parameter(name);
  const target = aim ? model.walk(model.answer, aim.split('.'))?.at(-1) : model.answer;
  if (value === undefined) return completeName(model, name, kind, target);
  if (kind === 'fields' && !value.trimStart().startsWith('{')) return completeFields(model, value);
  if (kind === 'sort' && target) return completeSort(model, target, value);
  if (kind === 'search' && target) return completeValue(model, target, keys.join('.'), value);
  return NONE;
}

function completeName(model, name, kind, target) {
  const [, path] = name.match(/\[([^\]]*)$/) ?? [];
  if (path !== undefined && kind === 'search' && target) {
    const { typed, choices } = completeSearchPath(model, target, path);
    return { typed, choices: choices.map((choice) => (choice.plain ? { ...choice, text: choice.name + ']=', goesOn: true } : choice)) };
  }
  if (name.includes('[')) return NONE;
  if (name.includes('.')) return kind ? completePath(aimScope(model, model.answer), name.slice(name.indexOf('.') + 1)) : NONE;
  const choices = Object.entries(PARAMETERS).map(([each, detail]) =>
    ({ name: model.name(each), text: model.name(each) + (each === 'search' ? '[' : '='), detail, goesOn: true }));
  return { typed: name, choices };
}

function completePath(scope, path) {
  const names = path.split('.');
  const typed = names.pop();
  return { typed, choices: follow(scope, names)?.() ?? [] };
}

export const completeSearchPath = (model, list, before) => completePath(searchScope(model, list), before);

export const completeSort = (model, list, before) => completePath(sortScope(model, list), before.split(',').at(-1).replace(/^[\s+-]+/, ''));

export function completeValue(model, list, path, before) {
  const member = model.walk(list, path.split('.'))?.at(-1);
  if (!member) return NONE;
  const typed = before.split(/[|!]/).at(-1);
  const constants = (member.values ?? (member.kind === 'boolean' ? ['true', 'false'] : [])).map((name) => ({ name, detail: member.kind }));
  const signs = SIGNS.filter(([operator]) => !before && member.operators.includes(operator)).map(([, name, detail]) => ({ name, detail }));
  return { typed, choices: [...constants, ...signs] };
}

function completeFields(model, before) {
  const { names, scope, last } = scanFields(model, before);
  const offered = (at) => (at?.() ?? []).map((choice) => ({ ...choice, text: spell(choice.name) }));
  if (last?.kind === 'name') return before.endsWith(last.text) ? { typed: last.text, choices: offered(names.at(-1).scope) } : NONE;
  return !last || ',({.:!'.includes(last.kind) ? { typed: '', choices: offered(scope) } : NONE;
}

/** Goes through the text of fields, finished or not. Gives each name with its scope, and the scope and token at the end. */
export function scanFields(model, text) {
  const all = tokens(text);
  const levels = [fieldsScope(model, model.answer)];
  const names = [];
  let scope = levels[0];
  let inner = null;
  all.forEach((token, i) => {
    if (token.kind === 'name' && all[i + 1]?.kind !== ':') {
      names.push({ ...token, name: unquote(token.text), scope });
      inner = choose(scope, unquote(token.text))?.inner ?? null;
    } else if (token.kind === '.') {
      scope = inner;
    } else if ('({'.includes(token.kind)) {
      levels.push((scope = inner));
    } else if (')}'.includes(token.kind) && levels.length > 1) {
      inner = levels.pop();
    } else if (token.kind === ',') {
      scope = levels.at(-1);
    }
  });
  return { names, scope, last: all.at(-1) };
}
