// The query's text is the one state. The controls edit it and are drawn from it, and the page's address holds it.
// Whatever comes from the server or the address enters the page as text, never as markup.
import { fromLines, fromQueryString, indent, parseFields, printFields, toLines, toQueryString } from './query.js';

const base = location.pathname.replace(/\/_explorer$/, '');
const LONGEST_SHOWN = 300_000;
const $ = (id) => document.getElementById(id);

let parameters = [];
let pathValues = {};
let model = null;
let running = null;
let timer = 0;

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const named = (parameter) => model?.parameters[parameter] ?? parameter;
const get = (name) => parameters.find(([other]) => other === name)?.[1] ?? '';

function set(name, value) {
  const at = parameters.findIndex(([other]) => other === name);
  parameters.splice(at < 0 ? parameters.length : at, at < 0 ? 0 : 1, ...(value === '' ? [] : [[name, value]]));
}

const path = () => $('endpoint').value.replace(/\{(.*?)}/g, (_, name) => encodeURIComponent(pathValues[name] || '1'));
const url = (list) => location.origin + base + path() + (list.length ? '?' + toQueryString(list) : '');

function headers() {
  const account = $('account').value.trim();
  const basic = () => 'Basic ' + btoa(String.fromCharCode(...new TextEncoder().encode(account)));
  return { Accept: 'application/json', ...(account && { Authorization: /^\w+ \S+$/.test(account) ? account : basic() }) };
}

// The builder

const membersOf = (value) => model?.types[value.type]?.properties ?? [];
const owns = (value, name) => membersOf(value).some((member) => member.name === name);
const listWord = (value, word) => (owns(value, word) ? '$' + word : word);

/** The level that holds the fields of a list's elements. */
const elementsOf = (value, level) => (value.list && level.get(listWord(value, 'items'))) || level;

function drawTree() {
  const root = parseFields(get(named('fields')));
  $('count').disabled = !root;
  if (!model || !root) {
    $('tree').replaceChildren(model ? 'These fields can be changed in the query only.' : '');
    return;
  }
  $('count').checked = root.has(listWord(model.answer, 'count'));
  const focused = document.activeElement.dataset.key;
  $('tree').replaceChildren(level(model.answer, root, '', () => {
    set(named('fields'), printFields(root));
    drawTree();
    changed();
  }));
  if (focused) [...$('tree').querySelectorAll('input')].find((input) => input.dataset.key === focused)?.focus();
}

function level(value, fields, prefix, save) {
  const chosen = elementsOf(value, fields);
  return element('ul', {}, ...membersOf(value).filter((member) => member.role !== 'virtual').map((member) => {
    const name = member.subtype && !chosen.has(member.name) ? `${member.subtype}:${member.name}` : member.name;
    const key = prefix + member.name;
    const always = member.role === 'id';
    const tick = element('input', { type: 'checkbox', checked: always || chosen.has(name), disabled: always });
    tick.dataset.key = key;
    tick.onchange = () => {
      if (tick.checked) chosen.set(name, new Map());
      else chosen.delete(name);
      save();
    };
    const kind = (model.types[member.type]?.name ?? member.kind) + (member.list ? '[]' : '');
    const item = element('li', {}, element('label', {}, tick, ` ${name} `, element('span', { className: 'kind' }, kind)));
    if (chosen.has(name) && member.list) item.append(nestedLimit(key));
    if (chosen.has(name) && member.type && !printFields(chosen.get(name)).startsWith('^')) {
      item.append(level(member, chosen.get(name), key + '.', save));
    }
    return item;
  }));
}

function nestedLimit(key) {
  const name = `${named('limit')}.${key}`;
  const input = element('input', { className: 'limit', placeholder: 'limit', ariaLabel: `Limit of ${key}`, value: get(name) });
  input.oninput = () => {
    set(name, input.value.trim());
    changed();
  };
  return input;
}

function toggleCount() {
  let root = parseFields(get(named('fields')));
  const [items, count] = ['items', 'count'].map((word) => listWord(model.answer, word));
  if ($('count').checked) {
    root = (root.has(items) ? root : new Map([[items, root]])).set(count, new Map());
  } else {
    root.delete(count);
    root = root.size === 1 && root.has(items) ? root.get(items) : root;
  }
  set(named('fields'), printFields(root));
  drawTree();
  changed();
}

const searchPath = (name) => (name.startsWith(named('search') + '[') && name.match(/^[^[]*\[([^\]]*)]$/)?.[1]) || null;

function searchRow(property = '', expression = '') {
  const inputs = [
    element('input', { value: property, placeholder: 'property', ariaLabel: 'Property', autocomplete: 'off', spellcheck: false }),
    element('input', { value: expression, placeholder: 'value', ariaLabel: 'Value', autocomplete: 'off', spellcheck: false }),
  ];
  inputs[0].setAttribute('list', 'search-paths');
  const remove = element('button', { type: 'button', ariaLabel: 'Remove this condition' }, '×');
  const row = element('div', { oninput: readSearches }, ...inputs, remove);
  remove.onclick = () => {
    row.remove();
    $('add-search').focus();
    readSearches();
  };
  return row;
}

function readSearches() {
  const rows = [...$('searches').children].map((row) => [...row.querySelectorAll('input')].map((input) => input.value));
  parameters = parameters.filter(([name]) => !searchPath(name))
    .concat(rows.filter(([property, value]) => property && value).map(([property, value]) => [`${named('search')}[${property}]`, value]));
  changed();
}

/** The dotted paths, up to two relations deep, that end in a property which passes a test. */
function paths(value, test, through, prefix = '', depth = 2) {
  return membersOf(value).flatMap((member) => [
    ...(test(member) ? [prefix + member.name] : []),
    ...(depth && through(member) ? paths(member, test, through, `${prefix}${member.name}.`, depth - 1) : []),
  ]);
}

function drawBuilder() {
  drawTree();
  $('searches').replaceChildren(...parameters.filter(([name]) => searchPath(name)).map(([name, value]) => searchRow(searchPath(name), value)));
  for (const id of ['sort', 'limit', 'skip']) $(id).value = get(named(id));
}

async function describe() {
  $('path-values').replaceChildren(...[...$('endpoint').value.matchAll(/\{(.*?)}/g)].map(([, name]) => {
    const input = element('input', { value: pathValues[name] ?? '1' });
    input.oninput = () => {
      pathValues[name] = input.value;
      changed();
    };
    return element('label', {}, `${name} `, input);
  }));
  const asked = url([['_describe', '']]);
  const described = await fetch(asked, { headers: headers() }).then((response) => response.json()).catch(() => null);
  if (asked !== url([['_describe', '']])) return;
  model = described?.types ? described : null;
  const answer = model?.answer ?? {};
  const options = (names) => names.map((value) => element('option', { value }));
  $('search-paths').replaceChildren(...options(paths(answer, (member) => member.operators.length, () => true)));
  $('sort-paths').replaceChildren(...options(paths(answer, (member) => member.sortable, (member) => !member.list).flatMap((name) => [name, '-' + name])));
  $('page-box').hidden = $('search-box').hidden = !answer.list;
  $('explain-box').hidden = !model?.explain;
  $('limit').placeholder = model?.limits.limit ?? '';
  drawBuilder();
  changed();
}

// The answer

function changed() {
  if (document.activeElement !== $('query')) $('query').value = toLines(parameters);
  $('url').textContent = url(parameters);
  history.replaceState(null, '', '#' + path() + (parameters.length ? '?' + toQueryString(parameters) : ''));
  $('answer').ariaBusy = 'true';
  running?.abort();
  clearTimeout(timer);
  timer = setTimeout(run, 150);
}

async function run() {
  const { signal } = (running = new AbortController());
  const ask = (list) => fetch(url(list), { headers: headers(), signal });
  try {
    const started = performance.now();
    const response = await ask(parameters);
    const text = await response.text();
    const millis = Math.round(performance.now() - started);
    const explained = response.ok && model?.explain && $('explain').checked ? await (await ask([...parameters, ['_explain', '']])).json() : null;
    $('status').textContent = `${response.status} · ${new Blob([text]).size.toLocaleString('en')} bytes · ${millis} ms`;
    $('answer').textContent = text.length > LONGEST_SHOWN ? indent(text.slice(0, LONGEST_SHOWN)) + '\n… (the rest is not shown)' : indent(text);
    showFaults(text.startsWith('{"error"') ? JSON.parse(text).error.data?.fields ?? [] : []);
    showExplanation(explained);
    for (const relation of ['prev', 'next']) {
      const link = response.headers.get('Link')?.match(new RegExp(`<[^>?]*\\?([^>]*)>; rel="${relation}"`));
      $(relation).disabled = !link;
      $(relation).onclick = () => show(fromQueryString(link[1]));
    }
  } catch (error) {
    if (signal.aborted) return;
    $('status').textContent = `No answer: ${error.message}`;
    $('answer').textContent = '';
  }
  $('answer').ariaBusy = 'false';
}

function showFaults(faults) {
  $('faults').replaceChildren(...faults.map((fault) => {
    const line = parameters.find(([name]) => name === fault.path);
    return element('li', {}, line ? element('code', {}, ...marked(line, fault)) : '', fault.message);
  }));
}

/** A parameter's line, marked at the fault's position, else at the name that the message quotes, else all through. */
function marked([name, value], { position, message }) {
  const line = `${name}=${value}`;
  const quoted = message.match(/'(.+?)'/)?.[1];
  const found = quoted ? line.indexOf(quoted) : -1;
  const [from, length] = position !== undefined ? [name.length + 1 + position, 1] : found >= 0 ? [found, quoted.length] : [0, line.length];
  return [line.slice(0, from), element('mark', {}, line.slice(from, from + length) || ' '), line.slice(from + length)];
}

function showExplanation(explained) {
  $('explanation').hidden = !explained;
  $('explanation').textContent = explained && [
    explained.plan.join('\n'),
    ...explained.statements.map((statement, i) => `${i + 1}. ${statement.rows} rows, ${statement.millis} ms\n${statement.sql}`),
    ...(explained.indexes ? [['These indexes are missing:', ...explained.indexes].join('\n')] : []),
  ].join('\n\n');
}

function show(list) {
  parameters = list;
  drawBuilder();
  changed();
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    $('status').textContent = 'Copied.';
  } catch {
    // A page that is not served over HTTPS has no clipboard.
    prompt('Copy this:', text);
  }
}

function readAddress() {
  const [, given, query] = location.hash.match(/^#?([^?]*)\??(.*)$/);
  const parts = given.split('/');
  const fits = (template) => template.length === parts.length && template.every((part, i) => part === parts[i] || part.startsWith('{'));
  const templates = [...$('endpoint').options].map((option) => option.value);
  const template = templates.find((each) => each === given) ?? templates.find((each) => fits(each.split('/')));
  $('endpoint').value = template ?? templates[0];
  template?.split('/').forEach((part, i) => part.startsWith('{') && (pathValues[part.slice(1, -1)] = new URLSearchParams('v=' + parts[i]).get('v')));
  parameters = fromQueryString(query);
  return describe();
}

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

$('builder').onsubmit = (event) => event.preventDefault();
$('endpoint').onchange = () => {
  parameters = [];
  describe();
};
$('account').onchange = describe;
$('explain').onchange = changed;
$('count').onchange = toggleCount;
$('query').oninput = () => show(fromLines($('query').value));
$('add-search').onclick = () => $('searches').appendChild(searchRow()).querySelector('input').focus();
$('copy-url').onclick = () => copy(url(parameters));
$('copy-curl').onclick = () => copy(['curl', ...(headers().Authorization ? ['-H', quoted('Authorization: ' + headers().Authorization)] : []), quoted(url(parameters))].join(' '));
for (const id of ['sort', 'limit', 'skip']) {
  $(id).oninput = () => {
    set(named(id), $(id).value.trim());
    changed();
  };
}
addEventListener('hashchange', readAddress);

const endpoints = await (await fetch(`${base}/_explorer/endpoints`)).json();
$('endpoint').replaceChildren(...endpoints.map((value) => element('option', { value }, value)));
if (endpoints.length) await readAddress();
else $('status').textContent = 'No GET method has opted in and declared what it returns.';
