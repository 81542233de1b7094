// The query is the page's one state. The controls and the editor change it, and all else is drawn from it.
import { printFields, readFields } from './fields.js';
import { editAt } from './lists.js';
import { Model } from './model.js';
import { replaced, withPagesReset, withQuery } from './parameters.js';
import { fill } from './paths.js';

export class Query {
  path = { template: '', values: {} };
  parameters = [];
  model = new Model();
  #listeners = [];

  /** The path and the query string, below the application's path. */
  get target() {
    return withQuery(fill(this.path), this.parameters);
  }

  /** A listener is given the control that is being typed in, or null after any other change. */
  onChange(listener) {
    this.#listeners.push(listener);
  }

  /** Takes a whole query as it is. */
  open({ path = this.path, parameters = this.parameters, model = this.model }, typedIn = null) {
    Object.assign(this, { path, parameters, model });
    this.#listeners.forEach((listener) => listener(typedIn));
  }

  /** Takes an edit of the query, after which a list with another search or sort starts at its first page. */
  edit(parameters, typedIn = null) {
    this.open({ parameters: withPagesReset(this.parameters, parameters, this.model) }, typedIn);
  }

  /** A test for the parameters of one kind that are aimed at a path and have no brackets, under any of their names. */
  matching(kind, aim) {
    return ([name]) => {
      const parameter = this.model.parameter(name);
      return parameter.kind === kind && parameter.aim === aim && !parameter.keys.length;
    };
  }

  /** These parameters with one set to a value, or without it for an empty value. */
  with(kind, aim, value, parameters = this.parameters) {
    return replaced(parameters, this.matching(kind, aim), value === '' ? [] : [[this.model.name(kind, aim), value]]);
  }

  /** The parameters after a function has changed the level of fields at the end of a trail. */
  withFields(trail, change) {
    const root = readFields(this.parameters, this.model);
    editAt(this.model, root, trail, change);
    return this.with('fields', '', printFields(root));
  }
}
