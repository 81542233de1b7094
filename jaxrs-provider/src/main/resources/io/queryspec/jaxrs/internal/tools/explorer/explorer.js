// Puts the page together, and opens endpoints: from the address, the list, an example or the clipboard.
import { Answer } from './answer.js';
import { Builder } from './builder.js';
import { offerCopies } from './copying.js';
import { $, button, element, fill, textInput } from './dom.js';
import { Editor } from './editor.js';
import { examples } from './examples.js';
import { History } from './history.js';
import { fromLines, fromQueryString, pairs } from './parameters.js';
import { readPasted } from './pasted.js';
import { match, matchEnd, variables } from './paths.js';
import { Query } from './query.js';
import { Server, base } from './server.js';

const server = new Server();
const query = new Query();
const editor = new Editor(query, openTyped);
const history = new History(query, visit);
const answer = new Answer({ query, server, editor, onAnswered: () => history.remember() });
new Builder(query);
offerCopies(query, server);

let templates = [];
let described = null;
let latest = null;

/** Opens an endpoint. `parametersFor` is given its model, since that knows what the parameters are called. */
async function open(path, parametersFor, typedIn = null) {
  const attempt = (latest = {});
  const wanted = `${path.template} ${server.account}`;
  answer.expectAnother();
  const model = wanted === described && query.model.described ? query.model : await server.describe(path);
  if (attempt !== latest) return;
  const isNew = model !== query.model;
  described = wanted;
  query.open({ path, model, parameters: parametersFor(model) }, typedIn);
  drawPath();
  if (isNew) drawExamples();
}

const firstExample = (model) => examples(model)[0]?.parameters ?? [];

function visit(target) {
  const [, given, queryString] = target.match(/^([^?]*)\??(.*)$/s);
  const path = match(given, templates);
  const parametersFor = path || queryString ? (model) => fromQueryString(queryString, model) : firstExample;
  return open(path ?? { template: templates[0], values: {} }, parametersFor);
}

/** Opens a URL or a query string. A URL that no endpoint has is refused, since it would be answered by another. */
function openRequest({ path: given }, parametersFor, typedIn = null) {
  const path = given === null ? query.path : matchEnd(given, templates, base);
  if (path) open(path, parametersFor, typedIn);
  else fill($('faults'), [element('li', {}, `No endpoint here has the path ${given}.`)]);
}

/** The editor's first line may be a URL, to which the other lines add. */
function openTyped(text, typedIn) {
  const [, first, others] = text.match(/^\s*([^\n]*)(.*)$/s);
  const request = readPasted(first, query.model);
  if (request?.path) openRequest(request, (model) => [...readPasted(first, model).parameters, ...pairs(fromLines(others, model))], typedIn);
  return Boolean(request?.path);
}

/** A whole request replaces the query. Less than that is pasted at the caret, and so is anything into a searched value. */
function paste(event) {
  const text = event.clipboardData.getData('text');
  const request = readPasted(text, query.model);
  const area = $('query');
  if (!request || event.target.matches?.('input:not([type=checkbox]), #copy-text')) return;
  if (event.target === area && area.value.slice(area.selectionStart, area.selectionEnd).trim() !== area.value.trim()) {
    const line = area.value.slice(0, area.selectionStart).split('\n').at(-1);
    const startsValue = query.model.parameter(line).kind === 'search' && /^[^=]*=[!*^~<>="]*$/.test(line);
    if (startsValue || (request.path === null && request.parameters.length === 1 && !/%[\da-f]{2}/i.test(text))) return;
  }
  event.preventDefault();
  if (request.account) $('account').value = server.account = request.account;
  openRequest(request, (model) => readPasted(text, model).parameters);
}

function drawPath() {
  $('endpoint').value = query.path.template;
  fill($('path-values'), variables(query.path.template).map((name) => {
    const input = textInput(name, { value: query.path.values[name] ?? '1' });
    input.oninput = () => query.open({ path: { ...query.path, values: { ...query.path.values, [name]: input.value } } }, input);
    return element('label', {}, name, input);
  }));
}

function drawExamples() {
  fill($('examples'), examples(query.model).map(({ title, parameters, view }) => button(title, () => {
    if (view) answer.prefer(view);
    query.open({ parameters });
  }, { className: 'chip' })));
}

async function listEndpoints() {
  templates = (await server.endpoints()) ?? templates;
  fill($('endpoint'), templates.map((value) => element('option', { value }, value)));
  $('endpoint').value = query.path.template;
}

$('endpoint').onchange = () => open({ template: $('endpoint').value, values: query.path.values }, firstExample);
$('account').onchange = async () => {
  server.account = $('account').value.trim();
  answer.expectAnother();
  const before = latest;
  await listEndpoints();
  // What has been opened meanwhile has the new account already.
  if (latest === before) await open(query.path, () => query.parameters);
};
document.addEventListener('paste', paste);

await listEndpoints();
if (templates.length) await history.readAddress();
else $('status').textContent = 'No GET method has opted in and declared what it returns.';
