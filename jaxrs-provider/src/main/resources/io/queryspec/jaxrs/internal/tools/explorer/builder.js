// The pane of controls: a tree of fields to tick, and what can be asked of each list.
// A place in that tree is { value, trail, aim, level }: its member, the way there, its dotted path and its fields.
import { $, button, element, redraw } from './dom.js';
import { entryOf, readFields, spell } from './fields.js';
import { limitInput, pageControls, refresh, searchControls } from './list-controls.js';
import { editElements, splitList } from './lists.js';
import { groupControls, totalControls } from './summary-controls.js';

const pane = $('builder');

export class Builder {
  #query;
  /** By a nested list's path, whether the reader has opened or closed its controls. */
  #opened = new Map();

  constructor(query) {
    this.#query = query;
    pane.onsubmit = (event) => event.preventDefault();
    // Drawing anew would take the caret, and a half-written condition, from someone who is typing here.
    query.onChange((typedIn) => (pane.contains(typedIn) ? refresh(pane) : this.#draw()));
  }

  #draw() {
    const { model, parameters } = this.#query;
    const root = { value: model.answer, trail: [], aim: '', level: readFields(parameters, model) };
    const excuse = model.described ? 'These fields can be changed in the query only.' : 'This endpoint gives no description to this caller.';
    const tree = model.described && root.level ? this.#members(root) : element('p', { className: 'hint' }, excuse);
    redraw(pane, [group('Fields', element('div', { id: 'tree' }, tree)), ...(model.answer.list ? this.#controls(root) : [])]);
  }

  #controls(place) {
    const query = this.#query;
    const hasMembers = query.model.members(place.value).length > 0;
    return [
      hasMembers && group('Search', searchControls(query, place)),
      group('Sort and page', pageControls(query, place)),
      place.level && group('Totals', totalControls(query, place)),
      place.level && hasMembers && group('Groups', groupControls(query, place)),
    ];
  }

  #members(place) {
    const { model } = this.#query;
    const chosen = (place.value.list ? splitList(model, place.value, place.level).items : place.level) ?? new Map();
    return element('ul', {}, model.written(place.value).map((member) => this.#member(place, chosen, member)));
  }

  #member(owner, chosen, member) {
    const { model } = this.#query;
    const named = keysOf(chosen, member).find((key) => !entryOf(key).excluded);
    const key = named ?? (member.subtype ? `${spell(member.subtype)}:` : '') + spell(member.name);
    const aim = (owner.aim && owner.aim + '.') + member.name;
    const place = { value: member, trail: [...owner.trail, { key, value: member }], aim, level: chosen.get(key) ?? new Map() };
    const always = member.role === 'id';
    const excluded = keysOf(chosen, member).some((each) => entryOf(each).excluded);
    const checked = always || (!excluded && (named !== undefined || isImplied(model, owner.value, chosen, member)));
    const tick = element('input', { type: 'checkbox', checked, disabled: always, 'data-key': aim });
    tick.onchange = () => this.#tick(owner, place, tick.checked);

    const caption = element('span', { className: 'kind' }, model.caption(member));
    const item = element('li', {}, element('label', {}, tick, ` ${member.subtype ? member.subtype + ':' : ''}${member.name} `, caption));
    if (!checked || always || [...place.level.keys()].some((each) => entryOf(each).repeat)) return item;
    if (member.list) item.append(...this.#nestedList(place));
    if (member.type) item.append(this.#members(place));
    return item;
  }

  #tick(owner, { value: member, trail, aim }, wanted) {
    const { model } = this.#query;
    const parameters = this.#query.withFields(owner.trail, (level) => editElements(model, owner.value, level, (chosen) => {
      keysOf(chosen, member).forEach((key) => chosen.delete(key));
      const implied = isImplied(model, owner.value, chosen, member);
      if (wanted !== implied) chosen.set(wanted ? trail.at(-1).key : '!' + spell(member.name), new Map());
    }));
    const isAimedBelow = ([name]) => model.parameter(name).kind && `${model.parameter(name).aim}.`.startsWith(aim + '.');
    this.#query.edit(wanted ? parameters : parameters.filter((parameter) => !isAimedBelow(parameter)));
  }

  #nestedList(place) {
    const { model, parameters } = this.#query;
    const used = splitList(model, place.value, place.level).words.size > 0
      || parameters.map(([name]) => model.parameter(name)).some(({ kind, aim }) => aim === place.aim && kind && kind !== 'limit');
    const opened = this.#opened.get(place.aim) ?? used;
    const toggle = button('more', () => {
      this.#opened.set(place.aim, !opened);
      this.#draw();
    }, { className: 'toggle', ariaLabel: `Search, sort, totals and groups of ${place.aim}`, ariaExpanded: String(opened) });
    return [limitInput(this.#query, place), toggle, ...(opened ? [element('div', { className: 'nested' }, this.#controls(place))] : [])];
  }
}

const group = (legend, content) => element('fieldset', {}, element('legend', {}, legend), content);

const keysOf = (level, member) => [...level.keys()].filter((key) => entryOf(key).name === member.name);

/** Whether a star or a group at this level selects a member. */
const isImplied = (model, value, level, member) =>
  [...level.keys()].some((key) => !model.member(value, key) && model.preset(value, key)?.includes(member));
