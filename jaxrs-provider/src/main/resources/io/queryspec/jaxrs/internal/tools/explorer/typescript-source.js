// Writes values as TypeScript. A Map is an object, so that no name from the model can mean anything to JavaScript.

const WIDTH = 100;
const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** A call of one of the functions that the client exports. */
export class Call {
  constructor(name, ...operands) {
    this.name = name;
    this.operands = operands;
  }
}

/** Says why the client cannot ask exactly what the URL asks. */
export class Inexact extends Error {}

export function inexact(reason) {
  throw new Inexact(reason);
}

const escape = (sign) => ('\\\''.includes(sign) ? '\\' + sign : '\\u' + sign.charCodeAt(0).toString(16).padStart(4, '0'));

export const string = (text) => `'${text.replace(/[\\'\0-\x1f\u2028\u2029]/g, escape)}'`;

export const comment = (text) => '// ' + text.replace(/[\0-\x1f\u2028\u2029]/g, ' ');

export const access = (name) => (IDENTIFIER.test(name) ? '.' + name : `[${string(name)}]`);

/** As a plain key, __proto__ would set the object's prototype. */
const key = (name) => (name === '__proto__' ? `[${string(name)}]` : IDENTIFIER.test(name) ? name : string(name));

/** A value on one line if it fits beside the columns that are taken, else with each of its entries on a line. */
export function source(value, indent = '', taken = 0) {
  const line = oneLine(value);
  if (taken + line.length <= WIDTH || !(value instanceof Map)) return line;
  const inner = indent + '  ';
  const entries = [...value].map(([name, each]) => `${inner}${key(name)}: ${source(each, inner, inner.length + name.length + 3)},\n`);
  return `{\n${entries.join('')}${indent}}`;
}

function oneLine(value) {
  if (value instanceof Call) return `${value.name}(${value.operands.map(oneLine).join(', ')})`;
  if (Array.isArray(value)) return `[${value.map(oneLine).join(', ')}]`;
  if (value instanceof Map) return value.size ? `{ ${[...value].map(([name, each]) => `${key(name)}: ${oneLine(each)}`).join(', ')} }` : '{}';
  return typeof value === 'string' ? string(value) : String(value);
}

/** The names of the functions that a value calls. */
export function called(value) {
  if (value instanceof Call) return [value.name, ...called(value.operands)];
  return value instanceof Map || Array.isArray(value) ? [...value.values()].flatMap(called) : [];
}

/** The number that a text spells, or undefined where JavaScript would round it or send other digits. */
export function exactNumber(text) {
  const digits = text.trim().replace(/(\.\d*?)0+$/, '$1').replace(/\.$/, '');
  const number = Number(digits);
  return /^-?\d+(\.\d+)?$/.test(digits) && String(number) === digits && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : undefined;
}
