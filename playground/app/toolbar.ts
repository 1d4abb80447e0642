import { TOPICS } from '../lessons';
import { MAX_LINK_LENGTH } from '../model/link';
import { button, h } from '../viewer/dom';
import { EXTENSIONS } from './open-file';
import { field, openDialog } from './widgets';

/** Its value is a lesson's id, or empty for the user's own program. */
export function lessonPicker(onPick: (id: string) => void): HTMLSelectElement {
  const groups = Object.entries(TOPICS).map(([label, lessons]) =>
    h('optgroup', { label }, ...lessons.map(({ id, title }) => h('option', { value: id }, title))),
  );
  const own = h('option', { value: '' }, 'Your own program');
  const picker = h('select', { ariaLabel: 'Lesson', onchange: () => onPick(picker.value) }, ...groups, own);
  return picker;
}

export function openFileButton(onOpen: (file: File) => void): HTMLElement {
  const input = h('input', { type: 'file', accept: [...EXTENSIONS.keys()].join(), hidden: true });
  input.onchange = () => {
    const file = input.files?.[0];
    // The same file may be chosen again, once it has been edited.
    input.value = '';
    if (file) onOpen(file);
  };
  return h(
    'span',
    {},
    button('Open file', () => input.click()),
    input,
  );
}

export function showLink(hash: string): void {
  if (hash.length > MAX_LINK_LENGTH) {
    const close = h(
      'form',
      { method: 'dialog' },
      h('p', {}, 'The program and its files are too large for a link.'),
      h('button', {}, 'Close'),
    );
    return void openDialog('Share', close);
  }
  const url = new URL(hash, location.href).href;
  const link = h('input', { value: url, readOnly: true, onfocus: () => link.select() });
  const note = h(
    'p',
    { className: 'muted', role: 'status' },
    'It holds the program, the settings, the faults, what was typed and the step.',
  );
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(url);
      note.textContent = 'Copied.';
    } catch {
      link.focus();
      note.textContent = 'The browser does not let the page copy. Press Ctrl+C.';
    }
  };
  const actions = h(
    'div',
    'actions',
    button('Close', () => dialog.close()),
    button('Copy', copy, 'primary'),
  );
  const dialog = openDialog('Share', h('form', { method: 'dialog' }, field('Link', link), note, actions));
}
