// Finds rows, figures and groups in an answer. It goes by their shape, since the envelope and its keys are settings.
import { Literal } from './json.js';

const isBy = (key) => key === 'by' || key === '$by';

/** An object's values by their dotted paths. A list stays one value. */
export const flatten = (node, prefix = '') => (node instanceof Map
  ? [...node].flatMap(([key, inner]) => flatten(inner, prefix ? `${prefix}.${key}` : key))
  : [[prefix, node]]);

/** The answer as { rows, figures }. The figures are a list's count and totals, as [name, literal]. */
export function rowsOf(answer, model) {
  if (Array.isArray(answer)) return { rows: answer, figures: [] };
  if (!(answer instanceof Map)) return { rows: [answer], figures: [] };
  const [[key, only] = []] = answer;
  const wrapped = answer.size === 1 && only instanceof Map && !isBy(key) && !model.member(model.answer, key);
  if (!model.answer.list) return { rows: [wrapped ? only : answer], figures: [] };
  // A list's answer with one key can also be a bare total.
  const body = wrapped && !/^\$?(sum|avg|min|max)$/.test(key) ? only : answer;
  const parts = flatten(body).filter(([path]) => !path.split('.').some(isBy));
  return { rows: parts.find(([, part]) => Array.isArray(part))?.[1] ?? [], figures: parts.filter(([, part]) => part instanceof Literal) };
}

/** A short text that names a value: an object goes by its texts, else by its id. */
export function labelOf(node, model) {
  if (node instanceof Literal) return node.text;
  const plain = flatten(node).filter(([, value]) => value instanceof Literal && value.kind !== 'null');
  const texts = plain.filter(([path, value]) => value.kind === 'string' && !model.isTypeKey(path));
  return (texts.length ? texts.slice(0, 2) : plain.slice(0, 1)).map(([, value]) => value.text).join(' · ');
}

/** Every list of groups in an answer as { title, groups }, those of nested lists and subgroups included. */
export function* groupingsOf(node, model, owners = [], path = null) {
  if (node instanceof Map) {
    for (const [key, inner] of node) yield* groupingsOf(inner, model, owners, path ? [...path, key] : isBy(key) ? [] : null);
  } else if (Array.isArray(node)) {
    const areGroups = path?.length && node.every((group) => group instanceof Map && group.has('key'));
    if (areGroups) yield { title: [...owners, 'by ' + path.join('.')].join(' › '), groups: node };
    for (const element of node.filter((each) => each instanceof Map && holdsBy(each))) {
      yield* groupingsOf(element, model, [...owners, labelOf(areGroups ? element.get('key') : element, model)]);
    }
  }
}

const holdsBy = (node) => (node instanceof Map ? [...node].some(([key, inner]) => isBy(key) || holdsBy(inner)) : Array.isArray(node) && node.some(holdsBy));

/** A group's count and totals, as [name, literal]. */
export const figuresOf = (group) => flatten(new Map([...group].filter(([key]) => key !== 'key' && !isBy(key))));
