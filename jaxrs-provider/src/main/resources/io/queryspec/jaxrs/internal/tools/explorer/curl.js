// Reads a curl line, as a POSIX shell would hand it to curl.

const WORD = /(?:'[^']*'|"(?:[^"\\]|\\.)*"|\\.|[^\s'"\\])+/gs;
const PART = /'([^']*)'|"((?:[^"\\]|\\.)*)"|\\(.)/gs;
const OPTION = /^(?:-[A-Za-z]*?([udH])|--(user|header|data(?:-raw|-urlencode)?)$)(.*)$/s;

const wordsOf = (line) => (line.replace(/\\\n/g, ' ').match(WORD) ?? [])
  .map((word) => word.replace(PART, (_, single, double, escaped) => single ?? escaped ?? double.replace(/\\(["$`\\])/g, '$1')));

/** Its URL with the parameters of its data, and the account that it signs in with, if any. */
export function readCurl(line) {
  const words = wordsOf(line);
  const data = [];
  let url = '';
  let account;
  while (words.length) {
    const word = words.shift();
    const [, short, long, attached] = word.match(OPTION) ?? [];
    const option = short ?? long;
    const value = option && (attached || (words.shift() ?? ''));
    if (option === 'u' || option === 'user') account = value;
    else if (option === 'H' || option === 'header') account = value.match(/^authorization:\s*(.*)/i)?.[1] ?? account;
    else if (option === 'data-urlencode') data.push(value.replace(/(?<==).*/s, encodeURIComponent));
    else if (option) data.push(value);
    else if (/^(https?:\/\/|[\w.-]+:\d+\/)/.test(word)) url ||= word;
  }
  return { url: data.length ? url + (url.includes('?') ? '&' : '?') + data.join('&') : url, account };
}
