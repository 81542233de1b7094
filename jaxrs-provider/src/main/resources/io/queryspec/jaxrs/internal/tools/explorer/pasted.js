// Finds a request in what people paste: a URL, a request line, a curl line, a query string, or the page's own address.
import { readCurl } from './curl.js';
import { fromLines, fromQueryString, pairs } from './parameters.js';

const WITH_PATH = /^(https?:\/\/[^/?\s]*|[\w.-]+:\d+(?=\/))?(\/[^?\s]*|[\w/-]+(?=\?))(?:\?(.*))?$/s;

/** The request as { path, parameters, account }, with a null path where the text names none. Null for any other text. */
export function readPasted(text, model) {
  const trimmed = text.replaceAll('\r', '').replace(/^\s*```\w*\n|\n```\s*$/g, '').trim();
  const { url: target, account } = /^(\$ )?curl\s/.test(trimmed) ? readCurl(trimmed) : { url: targetOf(trimmed) };
  const [, origin, path, query = ''] = target.match(WITH_PATH) ?? [];
  if (path) return { path, account, parameters: fromQueryString(origin ? query.replace(/#[\w-]*$/, '') : query, model) };
  if (!/^[?&]?[\w$.%[\]-]+=/.test(target)) return null;
  // Several lines are the editor's own spelling, in which nothing is encoded.
  const parameters = target.includes('\n')
    ? pairs(fromLines(target, model))
    : fromQueryString(target.replace(/^\?/, ''), model);
  return { path: null, parameters };
}

function targetOf(trimmed) {
  const unwrapped = trimmed.replace(/^(["'`])(.*)\1$/s, '$2').replace(/\s*\n\s*(?=[?&])|(?<=[?&])\s*\n\s*/g, '');
  // Headers or an answer may follow a request line.
  const [, request] = unwrapped.match(/^(?:GET\s+|(?=https?:\/\/|\/))(.*?)(?: HTTP\/[\d.]+)?[ \t]*(?:\n|$)/) ?? [];
  return (request ?? unwrapped).replace(/^[^?#]*\/_explorer#/, '');
}
