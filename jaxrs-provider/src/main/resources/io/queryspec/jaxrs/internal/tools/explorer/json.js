// Reads JSON without JSON.parse's rounding of numbers and reordering of keys. An object is a Map.

/** A text, number, boolean or null, as the server spelt it. */
export class Literal {
  constructor(source) {
    this.source = source;
  }

  get kind() {
    return { '"': 'string', t: 'boolean', f: 'boolean', n: 'null' }[this.source[0]] ?? 'number';
  }

  get text() {
    return this.kind === 'string' ? JSON.parse(this.source) : this.source;
  }
}

/** Null for a text that is not JSON. */
export function parseJson(text) {
  try {
    JSON.parse(text);
  } catch {
    return null;
  }
  // The text is valid, so its commas and colons say nothing.
  const token = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\]]|[^\s,:{}[\]]+/g;
  const next = () => token.exec(text)[0];

  function value(first) {
    if (first === '[') {
      const elements = [];
      for (let each = next(); each !== ']'; each = next()) elements.push(value(each));
      return elements;
    }
    if (first === '{') {
      const members = new Map();
      for (let key = next(); key !== '}'; key = next()) members.set(JSON.parse(key), value(next()));
      return members;
    }
    return new Literal(first);
  }

  return value(next());
}
