// One list's search parameters as the client's `search`.
import { parseExpression } from './expression.js';
import { ELEMENT_WORDS } from './model.js';
import { Call, Inexact, exactNumber, inexact } from './typescript-source.js';

const COUNT = { kind: 'integer', operators: ['eq', 'gt', 'gte', 'lt', 'lte'] };
const RANGED = ['integer', 'number', 'date', 'date-time', 'time'];
const TREE_KEYS = ['field', 'operator', 'logic', 'filters'];

/** Gives { search, taken }. The parameters that are not taken must be sent as they are. */
export function translateSearch(model, list, parameters) {
  const keysOf = ([name]) => model.parameter(name).keys;
  const termOf = (parameter) => ({ names: keysOf(parameter)[0].split('.'), expression: parameter[1] });
  const isExact = (parameter) => !model.parameter(parameter[0]).alias && /^[^[]*\[[^[\]]*]$/.test(parameter[0]) && translates(model, list, termOf(parameter));
  // Beside the keys of a filter tree, a name such as `value` is part of that tree.
  let taken = parameters.some((parameter) => TREE_KEYS.includes(keysOf(parameter)[0])) ? [] : parameters.filter(isExact);
  // Terms on one element make one test only if they are sent in the same spelling.
  const testsElement = (parameter) => ELEMENT_WORDS.some((word) => parameter.join('=').includes(word));
  if (parameters.some((parameter) => testsElement(parameter) && !taken.includes(parameter))) taken = taken.filter((each) => !testsElement(each));
  return { search: searchOf(model, list, taken.map(termOf)), taken };
}

function translates(model, list, term) {
  try {
    return Boolean(searchOf(model, list, [term]));
  } catch (error) {
    if (error instanceof Inexact) return false;
    throw error;
  }
}

function searchOf(model, value, terms) {
  const search = new Map();
  const onElements = new Map();
  for (const { names, expression } of terms) {
    const word = names.findIndex((name) => ELEMENT_WORDS.includes(name));
    if (word < 0) {
      add(search, ...comparison(model, value, names, expression));
    } else {
      const head = names.slice(0, word + 1).join('.');
      onElements.set(head, [...(onElements.get(head) ?? []), { names: names.slice(word + 1), expression }]);
    }
  }
  for (const [head, inner] of onElements) {
    const names = head.split('.');
    const word = names.pop();
    const steps = model.walk(value, names) ?? inexact();
    if (!steps.length || steps.findIndex((step) => step.list) !== steps.length - 1 || model.member(steps.at(-1), word)) inexact();
    add(search, names, new Call(word.slice(1), searchOf(model, steps.at(-1), inner)));
  }
  return search;
}

/** A test whose place is taken goes under `$and`. */
function add(search, names, test) {
  let level = search;
  for (const [i, name] of names.entries()) {
    if (!level.has(name)) return level.set(name, nest(names.slice(i + 1), test));
    level = level.get(name);
    if (!(level instanceof Map) || level.has('$count') || names[i + 1] === '$count') break;
  }
  return search.set('$and', [...(search.get('$and') ?? []), nest(names, test)]);
}

const nest = (names, test) => names.reduceRight((inner, name) => new Map([[name, inner]]), test);

/** The names that lead to a test, and that test. */
function comparison(model, value, names, expression) {
  const before = model.walk(value, names.slice(0, -1)) ?? inexact();
  const owner = before.at(-1) ?? value;
  const counts = before.at(-1)?.list && model.wordOf(owner, names.at(-1), ['count']);
  const member = counts ? COUNT : model.member(owner, names.at(-1)) ?? inexact();
  if (member.list || member.kind === 'any' || member.kind === 'map') inexact();
  const throughList = (counts ? before.slice(0, -1) : before).some((step) => step.list);
  const alternatives = (parseExpression(expression) ?? inexact())
    .map((terms) => joined('allOf', terms.map((term) => negated(term, testOf(model, member, term, throughList)))));
  const values = alternatives.every((test) => test.name === 'eq') ? alternatives.map((test) => test.operands[0]) : [];
  const test = values.length === 1 ? values[0] : values.length && !values.includes(null) ? new Call('oneOf', values) : joined('anyOf', alternatives);
  return [counts ? names.with(-1, '$count') : names, test];
}

const joined = (name, tests) => (tests.length === 1 ? tests[0] : new Call(name, ...tests));

const negated = (term, test) => (!term.negated ? test : test.name === 'eq' ? new Call('neq', ...test.operands) : new Call('not', test));

function testOf(model, member, { operator, value, ignoreCase }, throughList) {
  const needs = (name) => member.operators.includes(name) || inexact();
  const compared = (name, text) => needs(name) && new Call(name, literal(model, member, text));
  if (operator === 'matchesRegex') return needs(operator) && new Call('matches', value, ...(ignoreCase ? [new Map([['ignoreCase', true]])] : []));
  if (operator !== 'bare') return member.type && operator !== 'eq' ? inexact() : compared(operator, value);
  if (value === 'null') return needs('isNull') && new Call('eq', null);
  const sign = member.kind === 'text' ? null : [';', '~'].find((each) => value.includes(each));
  if (!sign) return compared('eq', value);

  const [low, high, ...more] = value.split(sign).map((end) => end.trim());
  if (!RANGED.includes(member.kind) || more.length || !(low || high)) inexact();
  const [above, below] = sign === ';' ? ['gte', 'lte'] : ['gt', 'lt'];
  if (!low || !high) return low ? compared(above, low) : compared(below, high);
  if (sign === ';') return needs('gte') && new Call('between', literal(model, member, low), literal(model, member, high));
  // Through a list, two tests could be met by two elements.
  return throughList ? inexact() : new Call('allOf', compared(above, low), compared(below, high));
}

function literal(model, member, text) {
  if (member.type) {
    const [id, ...more] = model.ids(member);
    return id && !more.length && !id.type && !/[;~]/.test(text) ? literal(model, id, text) : inexact();
  }
  const word = text.trim().toLowerCase();
  switch (member.kind) {
    case 'integer':
    case 'number':
      return exactNumber(text) ?? inexact();
    case 'boolean':
      return ['true', '1'].includes(word) || (['false', '0'].includes(word) ? false : inexact());
    case 'enum':
      return member.values?.find((name) => name === text) ?? member.values?.find((name) => name.toLowerCase() === word) ?? inexact();
    case 'text':
      return text;
    default:
      return member.kind === 'any' || word === '' || word === 'null' ? inexact() : text.trim();
  }
}
