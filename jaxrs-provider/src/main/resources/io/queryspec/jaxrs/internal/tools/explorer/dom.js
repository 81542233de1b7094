// Whatever comes from the server, the model or the address enters the page through `element`: as text, never as markup.

export const $ = (id) => document.getElementById(id);

/** A property with a hyphen in its name is an attribute. Children that are null or false are left out. */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(properties)) {
    if (name.includes('-')) made.setAttribute(name, value);
    else made[name] = value;
  }
  fill(made, children);
  return made;
}

export function fill(parent, children) {
  parent.replaceChildren();
  children.flat().filter((child) => child || child === 0).forEach((child) => parent.append(child));
}

export const button = (text, onclick, properties = {}) => element('button', { type: 'button', onclick, ...properties }, text);

export const textInput = (label, properties = {}) =>
  element('input', { ariaLabel: label, autocomplete: 'off', autocapitalize: 'off', spellcheck: false, ...properties });

/** Redraws a part of the page, and gives the focus back to the control with the same key or label. */
export function redraw(parent, children) {
  const identity = (control) => control.dataset.key ?? control.ariaLabel;
  const focused = parent.contains(document.activeElement) ? identity(document.activeElement) : null;
  fill(parent, children);
  if (focused) [...parent.querySelectorAll('input, button')].find((control) => identity(control) === focused)?.focus({ preventScroll: true });
}

/** Draws the first of many things, and a button that draws the next ones in its place. */
export function inPortions(things, size, draw, wrap = (more) => more, from = 0) {
  const drawn = things.slice(from, from + size).map((thing, i) => draw(thing, from + i));
  const left = things.length - from - size;
  if (left <= 0) return drawn;
  const more = wrap(button(`Show more (${left.toLocaleString('en')} left)`, () => {
    more.replaceWith(...inPortions(things, size, draw, wrap, from + size));
  }, { className: 'more' }));
  return [...drawn, more];
}
