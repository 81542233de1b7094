// Finds a request in what people paste: a URL, a request line, a curl line, a query string, or the page's own address.
import { fromLines, fromQueryString, pairs } from './parameters.js';

const CURL_URL = /'(https?:\/\/(?:[^']|'\\'')*)'|"(https?:\/\/(?:[^"\\]|\\.)*)"|(https?:\/\/\S+)/;
const WITH_PATH = /^(https?:\/\/[^/?\s]*|[\w.-]+:\d+(?=\/))?(\/[^?\s]*|[\w/-]+(?=\?))(?:\?(.*))?$/s;

/** The request as { path, parameters }, with a null path where the text names none. Null for any other text. */
export function readPasted(text, model) {
  const target = targetOf(text);
  const [, origin, path, query = ''] = target.match(WITH_PATH) ?? [];
  if (path) return { path, parameters: fromQueryString(origin ? query.replace(/#[\w-]*$/, '') : query, model) };
  if (!/^[?&]?[\w$.%[\]-]+=/.test(target)) return null;
  // Several lines are the editor's own spelling, in which nothing is encoded.
  const parameters = target.includes('\n')
    ? pairs(fromLines(target, model))
    : fromQueryString(target.replace(/^\?/, ''), model);
  return { path: null, parameters };
}

function targetOf(text) {
  const trimmed = text.replaceAll('\r', '').replace(/^\s*```\w*\n|\n```\s*$/g, '').trim();
  if (/^(\$ )?curl\s/.test(trimmed)) {
    const [, single, double, bare] = trimmed.match(CURL_URL) ?? [];
    return single?.replaceAll("'\\''", "'") ?? double?.replace(/\\(["$`\\])/g, '$1') ?? bare ?? '';
  }
  const unwrapped = trimmed.replace(/^(["'`])(.*)\1$/s, '$2').replace(/\s*\n\s*(?=[?&])|(?<=[?&])\s*\n\s*/g, '');
  // Headers or an answer may follow a request line.
  const [, request] = unwrapped.match(/^(?:GET\s+|(?=https?:\/\/|\/))(.*?)(?: HTTP\/[\d.]+)?[ \t]*(?:\n|$)/) ?? [];
  return (request ?? unwrapped).replace(/^[^?#]*\/_explorer#/, '');
}
