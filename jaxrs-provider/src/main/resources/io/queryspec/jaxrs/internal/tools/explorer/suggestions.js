// The one list of suggestions, which opens under whichever control is being typed in.
import { $, element, fill } from './dom.js';

const MOST = 200;
const list = $('suggestions');
let open = null;

/**
 * Completes the text of a control.
 *
 * @param complete gives { typed, choices } for the text before the caret
 * @param caretBox gives the rectangle to open under, for a position in the text
 */
export function completing(control, complete, caretBox = () => control.getBoundingClientRect()) {
  const suggest = (asked) => {
    const caret = control.selectionStart;
    const { typed, choices } = complete(control.value.slice(0, caret));
    const atLineStart = control.tagName === 'TEXTAREA' && /(^|\n)$/.test(control.value.slice(0, caret));
    const accept = (choice) => {
      const text = choice.text ?? choice.name;
      // The rest of the word is replaced too, and so is a sign after it that the choice brings along.
      const [, word, after] = control.value.slice(caret).match(/^([\p{L}\p{N}_$]*)(.*)/u);
      const [sign] = text.match(/[[\]=]*$/);
      control.setSelectionRange(caret - typed.length, caret + word.length + (after.startsWith(sign) ? sign.length : 0));
      // Unlike setRangeText, this can be undone.
      document.execCommand('insertText', false, text);
      if (!choice.goesOn) close();
    };
    show(control, atLineStart && !asked ? [] : choices, typed, caretBox(caret - typed.length), accept);
  };
  attach(control, suggest);
  return control;
}

/** Makes a control a list to pick from, which typing narrows. */
export function picking(control, choices, onPick) {
  const accept = (choice) => {
    close();
    control.value = '';
    onPick(choice);
  };
  attach(control, () => show(control, choices(), control.value, control.getBoundingClientRect(), accept, control.value));
  return control;
}

function attach(control, suggest) {
  const isLine = control.tagName === 'INPUT';
  if (isLine) Object.assign(control, { role: 'combobox', ariaExpanded: 'false' });
  control.ariaAutoComplete = 'list';
  control.setAttribute('aria-controls', list.id);
  control.addEventListener('input', (event) => (event.isComposing || /Paste|history/.test(event.inputType) ? close() : suggest(false)));
  control.addEventListener('click', () => (isLine && !control.value ? suggest(true) : close()));
  control.addEventListener('blur', close);
  control.addEventListener('keydown', (event) => {
    const asks = (event.ctrlKey && event.key === ' ') || (isLine && !open && event.key === 'ArrowDown');
    if (asks) suggest(true);
    if (asks || (open && !event.isComposing && steer(event))) event.preventDefault();
  });
}

/** Whether the list has used the key. */
function steer({ key, shiftKey }) {
  const { choices, active, accept } = open;
  if (key === 'ArrowDown') activate((active + 1) % choices.length);
  else if (key === 'ArrowUp') activate((active <= 0 ? choices.length : active) - 1);
  else if (active >= 0 && !shiftKey && (key === 'Enter' || key === 'Tab')) accept(choices[active]);
  else if (key === 'Escape') close();
  else {
    if (['ArrowLeft', 'ArrowRight', 'Home', 'End'].includes(key)) close();
    return false;
  }
  return true;
}

function show(control, offered, typed, box, accept, mustPick = false) {
  const place = (choice) => choice.name.toLowerCase().indexOf(typed.toLowerCase());
  const choices = [...offered.filter((choice) => place(choice) === 0), ...offered.filter((choice) => place(choice) > 0)].slice(0, MOST);
  // Enter and Tab keep their own meaning after a whole name, and where nothing is typed.
  const whole = !mustPick && choices.some((choice) => (choice.text ?? choice.name) === typed);
  close();
  if (!choices.length || (whole && choices.length === 1)) return;
  open = { control, choices, accept, active: -1 };
  fill(list, choices.map((choice, i) => element('li', { id: `suggestion-${i}`, role: 'option', onclick: () => accept(choice) },
    element('span', {}, choice.name), element('span', { className: 'kind' }, choice.detail))));
  list.hidden = false;
  list.scrollTop = 0;
  const fitsBelow = box.bottom + list.offsetHeight < innerHeight || box.top < list.offsetHeight;
  list.style.top = `${fitsBelow ? box.bottom + 2 : box.top - list.offsetHeight - 2}px`;
  list.style.left = `${Math.max(0, Math.min(box.left, innerWidth - list.offsetWidth - 4))}px`;
  if (control.role) control.ariaExpanded = 'true';
  if (mustPick || (typed && !whole && place(choices[0]) === 0)) activate(0);
}

function activate(index) {
  open.active = index;
  [...list.children].forEach((item, i) => (item.ariaSelected = String(i === index)));
  list.children[index].scrollIntoView({ block: 'nearest' });
  open.control.setAttribute('aria-activedescendant', list.children[index].id);
}

function close() {
  if (open?.control.role) open.control.ariaExpanded = 'false';
  open?.control.removeAttribute('aria-activedescendant');
  open = null;
  list.hidden = true;
}

// A press on the list must not take the focus from the control.
list.onmousedown = (event) => event.preventDefault();
addEventListener('wheel', (event) => list.contains(event.target) || close(), { passive: true });
addEventListener('resize', close);
