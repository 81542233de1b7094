// The search, the sort and the page of one list, at the root or nested.
import { completeSearchPath, completeSort, completeValue } from './completion.js';
import { button, element, textInput } from './dom.js';
import { entryOf } from './fields.js';
import { editList, splitList } from './lists.js';
import { replaced } from './parameters.js';
import { completing } from './suggestions.js';

const TREE_KEYS = ['field', 'operator', 'value', 'logic', 'filters'];
const readers = new WeakMap();

/** A control's label, which names its list where that is nested. */
export const labelled = (label, { aim }) => (aim ? `${label} of ${aim}` : label);

/** Shows the query's values in the inputs that are not being typed in. */
export function refresh(pane) {
  for (const input of pane.querySelectorAll('input')) {
    if (readers.has(input) && input !== document.activeElement) input.value = readers.get(input)();
  }
}

/** An input for one parameter. It also shows the same option from inside the fields, and moves it out once changed. */
function parameterInput(query, place, kind, label, properties) {
  const { model } = query;
  const options = place.level ? [...splitList(model, place.value, place.level).options.keys()] : [];
  let inFields = options.find((key) => model.optionKind(entryOf(key).option) === kind);
  const read = () => query.parameters.filter(query.matching(kind, place.aim)).map(([, value]) => value).join(',') || (inFields ? entryOf(inFields).value : '');
  const input = textInput(labelled(label, place), { className: kind, value: read(), ...(!place.aim && { id: kind }), ...properties });
  readers.set(input, read);
  input.oninput = () => {
    const drop = (level) => editList(model, place.value, level, (parts) => parts.options.delete(inFields));
    const parameters = inFields ? query.withFields(place.trail, drop) : query.parameters;
    inFields = null;
    // A cursor and a skip cannot stand together.
    const others = kind === 'skip' ? query.with('after', place.aim, '', parameters) : parameters;
    query.edit(query.with(kind, place.aim, input.value.trim(), others), input);
  };
  return input;
}

export const limitInput = (query, place) =>
  parameterInput(query, place, 'limit', 'Limit', { inputMode: 'numeric', placeholder: place.aim ? 'limit' : query.model.limits.limit ?? '' });

export function pageControls(query, place) {
  const sort = parameterInput(query, place, 'sort', 'Sort', { placeholder: 'property, or -property' });
  completing(sort, (before) => completeSort(query.model, place.value, before));
  const skip = parameterInput(query, place, 'skip', 'Skip', { inputMode: 'numeric', placeholder: '0' });
  return element('div', { className: 'row wraps' },
    query.model.members(place.value).length > 0 && element('label', { className: 'wide' }, 'Sort', sort),
    !place.aim && element('label', {}, 'Limit', limitInput(query, place)),
    element('label', {}, 'Skip', skip));
}

export function searchControls(query, place) {
  const { model } = query;
  const pathOf = ([name]) => {
    const { kind, aim, keys } = model.parameter(name);
    const inTree = TREE_KEYS.includes(keys[0]) && !model.member(place.value, keys[0]);
    return kind === 'search' && aim === place.aim && keys.length === 1 && !inTree ? keys[0] : null;
  };
  let written = query.parameters.filter(pathOf);
  const rows = element('div', { className: 'searches' });

  function save(typedIn) {
    const before = written;
    written = [...rows.children].map((each) => [...each.querySelectorAll('input')].map((input) => input.value))
      .filter(([path, expression]) => path && expression)
      .map(([path, expression]) => [`${model.name('search', place.aim)}[${path}]`, expression]);
    query.edit(replaced(query.parameters, (parameter) => before.includes(parameter), written), typedIn);
  }

  function row(path = '', expression = '') {
    const property = textInput(labelled('Property', place), { value: path, placeholder: 'property', oninput: () => save(property) });
    const value = textInput(labelled('Value', place), { value: expression, placeholder: 'value', oninput: () => save(value) });
    const made = element('div', { className: 'row' },
      completing(property, (before) => completeSearchPath(model, place.value, before)),
      completing(value, (before) => completeValue(model, place.value, property.value, before)),
      button('×', () => {
        made.remove();
        add.focus();
        save(null);
      }, { ariaLabel: 'Remove this condition' }));
    return made;
  }

  const add = button('Add a condition', () => rows.appendChild(row()).querySelector('input').focus(),
    { ariaLabel: place.aim ? `Add a condition on ${place.aim}` : 'Add a condition', ...(!place.aim && { id: 'add-search' }) });
  rows.append(...written.map((parameter) => row(pathOf(parameter), parameter[1])));
  const signs = ['*part', '^start', '>5', '1;9', 'a|b', '!not', 'null'].map((sign) => element('code', {}, sign));
  return element('div', {}, rows, add, !place.aim && element('p', { className: 'hint signs' }, signs));
}
