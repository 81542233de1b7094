// The query as a URL, a curl line or TypeScript, for the clipboard.
import { $ } from './dom.js';
import { urlOf } from './server.js';
import { toTypeScript } from './typescript.js';

const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;

export function offerCopies(query, server) {
  const url = () => urlOf(query.target);
  const header = () => (server.account ? ['-H', quoted('Authorization: ' + server.authorization)] : []);
  const copies = {
    'copy-url': url,
    'copy-curl': () => ['curl', ...header(), quoted(url())].join(' '),
    'copy-typescript': () => toTypeScript(query.path, query.parameters, query.model.description, urlOf('')),
  };
  for (const [id, text] of Object.entries(copies)) $(id).onclick = () => copy(text());
  query.onChange(() => {
    $('url').textContent = url();
    $('copied').textContent = '';
  });
}

async function copy(text) {
  try {
    await navigator.clipboard.writeText(text);
    $('copied').textContent = 'Copied.';
  } catch {
    // A page that is not served over HTTPS has no clipboard.
    $('copy-text').value = text;
    $('copy-dialog').showModal();
    $('copy-text').select();
  }
}
