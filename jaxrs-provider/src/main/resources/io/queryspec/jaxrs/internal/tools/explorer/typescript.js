// A query as a call of the client that `_client.ts` gives. Neither this module nor its imports touch the DOM.
import { readFields } from './fields.js';
import { Model } from './model.js';
import { withQuery } from './parameters.js';
import { fill, variables } from './paths.js';
import { fieldsOf, listOf, sortOf, wholeNumber } from './typescript-fields.js';
import { translateSearch } from './typescript-search.js';
import { Inexact, access, called, comment, inexact, source, string } from './typescript-source.js';

/** The names that the client keeps for its functions. */
const FUNCTION = /^(get|list|all)\d*_*$/;

/**
 * The source of a call that asks exactly what the URL asks, else that of a plain fetch.
 *
 * @param path { template, values }, with the values by name or in the template's order
 * @param parameters a list of [name, value]
 * @param description what `_describe` answers, or null
 * @param base the application's address
 */
export function toTypeScript({ template, values = {} }, parameters, description, base = '') {
  const byName = Array.isArray(values) ? Object.fromEntries(variables(template).map((name, i) => [name, String(values[i])])) : values;
  const path = { template, values: byName };
  try {
    return clientCall(path, parameters, new Model(description), base);
  } catch (error) {
    if (!(error instanceof Inexact)) throw error;
    return [
      comment(`The typed client cannot ask exactly this: ${error.message}.`),
      `const response = await fetch(${string(base + withQuery(fill(path), parameters))});`,
      'const answer = await response.json();\n',
    ].join('\n');
  }
}

function clientCall({ template, values }, parameters, model, base) {
  if (!model.described) inexact('the endpoint has no description');
  const literals = template.split('/').filter((segment) => segment && !/^\{[^{}]*}$/.test(segment));
  if (literals.some((segment) => segment.includes('{'))) inexact('a segment of the path is part text and part variable');
  const leading = variables(template).map((name) => String(values[name] || '1')).map((text) => (text === text.trim() ? wholeNumber(text) : undefined) ?? text);
  const query = queryOf(model, parameters);
  const head = `const answer = await api${literals.map((segment) => access(FUNCTION.test(segment) ? segment + '_' : segment)).join('')}.${model.answer.list ? 'list' : 'get'}(`
    + leading.map((value) => source(value) + ', ').join('');
  return [
    `import { ${[...new Set(['createClient', ...called(query)].sort())].join(', ')} } from './client.js';\n`,
    `const api = createClient({ baseUrl: ${string(base)} });`,
    `${head}${source(query, '', head.length + 2)});\n`,
  ].join('\n');
}

function queryOf(model, parameters) {
  const kindOf = ([name]) => model.parameter(name).kind;
  const given = parameters.filter((parameter) => !kindOf(parameter) || parameter[0].includes('[') || parameter[1].trim() !== '');
  const selecting = given.filter((parameter) => kindOf(parameter) === 'fields');
  const alias = selecting.find(([name]) => model.parameter(name).alias);
  if (alias) inexact(`the description does not say whether '${alias[0]}' means '${model.name('fields')}' here`);
  const level = readFields(selecting, model) ?? inexact('only the server can read these fields');
  const left = new Set(given.filter((parameter) => kindOf(parameter) !== 'fields'));
  const aimed = (list, aim, asked) => takeAimed(model, list, aim, asked, left);

  const { fields, asked = [], summarised } = model.answer.list
    ? listOf(model, model.answer, level, '', aimed)
    : { fields: fieldsOf(model, model.answer, level, '', aimed) };
  const query = new Map([...(fields && (fields.size || summarised) ? [['fields', fields]] : []), ...asked]);
  for (const kind of model.answer.list ? ['after', 'lang'] : ['lang']) takeOne(model, kind, '', query, left, (text) => text);
  if (/[*,]/.test(query.get('lang') ?? '') || ofKind(model, left, ['lang'], '').length) inexact('it takes one language');
  if (left.size) query.set('params', paramsOf(model, [...left]));
  return query;
}

const ofKind = (model, left, kinds, aim) =>
  [...left].filter(([name]) => kinds.includes(model.parameter(name).kind) && model.parameter(name).aim === aim);

/** Moves what the parameters ask of one list from those that are left into `asked`, as far as that is exact. */
function takeAimed(model, list, aim, asked, left) {
  const { search, taken } = translateSearch(model, list, ofKind(model, left, ['search'], aim).filter(([, value]) => value !== ''));
  if (search.size) asked.set('search', search);
  taken.forEach((parameter) => left.delete(parameter));

  // Sort keys follow each other, so either all are taken or none.
  const sorts = ofKind(model, left, ['sort', 'sortDir'], aim);
  const keys = sorts.every(([name]) => name === model.name('sort', aim)) ? sortOf(model, list, sorts.map(([, value]) => value).join(',')) : undefined;
  if (keys && !asked.has('sort')) {
    asked.set('sort', keys);
    sorts.forEach((parameter) => left.delete(parameter));
  }
  for (const kind of ['limit', 'skip']) takeOne(model, kind, aim, asked, left, wholeNumber);
}

function takeOne(model, kind, aim, asked, left, read) {
  const [parameter, ...more] = ofKind(model, left, [kind], aim);
  if (parameter?.[0] !== model.name(kind, aim) || more.length || asked.has(kind) || read(parameter[1]) === undefined) return;
  asked.set(kind, read(parameter[1]));
  left.delete(parameter);
}

function paramsOf(model, parameters) {
  const params = new Map();
  parameters.forEach(([name, value]) => params.set(name, params.has(name) ? [params.get(name), value].flat() : value));
  // An object keeps the values of one name together, which can change the order of sort keys.
  const sorts = parameters.map(([name]) => name).filter((name) => model.parameter(name).kind === 'sort');
  if (sorts.some((name, i) => sorts.indexOf(name) < i && sorts[i - 1] !== name)) inexact('it cannot keep the order of these sort parameters');
  return params;
}
