import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { javascript } from '@codemirror/lang-javascript';
import { bracketMatching, indentOnInput, syntaxHighlighting } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorState, type Extension, type Line, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import type { Program } from '../model/settings';
import type { Mark } from '../worker/protocol';

/** Moves the mark to the line that starts at this offset, or takes it away. */
const moveMark = StateEffect.define<number | undefined>();
const MENDED_LINE = Decoration.line({ class: 'mended-line' });
const CURRENT_LINE = Decoration.line({ class: 'current-line' });

const currentLine = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, docChanged }) {
    const effect = effects.find((candidate) => candidate.is(moveMark));
    if (!effect) return docChanged ? Decoration.none : marks;
    return effect.value === undefined ? Decoration.none : Decoration.set(CURRENT_LINE.range(effect.value));
  },
  provide: (field) => EditorView.decorations.from(field),
});

/** Marks these lines until the text is edited. */
function mendedField(numbers: readonly number[]): Extension {
  return StateField.define<DecorationSet>({
    create: ({ doc }) => Decoration.set(numbers.map((number) => MENDED_LINE.range(doc.line(number).from))),
    update: (marks, { docChanged }) => (docChanged ? Decoration.none : marks),
    provide: (field) => EditorView.decorations.from(field),
  });
}

export class Editor {
  private readonly view = new EditorView();
  readonly element = this.view.dom;

  constructor(private readonly listener: { onEdit(source: string): void; onRun(): void }) {}

  open({ language, source }: Program, mended: readonly number[]): void {
    const run = (): boolean => (this.listener.onRun(), true);
    const extensions = [
      language === 'js' ? javascript() : cpp(),
      lineNumbers(),
      history(),
      indentOnInput(),
      bracketMatching(),
      syntaxHighlighting(classHighlighter),
      currentLine,
      mendedField(mended),
      keymap.of([{ key: 'Mod-Enter', run }, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ 'aria-label': 'Program', tabindex: '0' }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && this.listener.onEdit(state.doc.toString())),
    ];
    this.view.setState(EditorState.create({ doc: source, extensions }));
  }

  markLine(number: number | undefined): void {
    const from = this.line(number)?.from;
    this.view.dispatch({ effects: moveMark.of(from) });
    if (from === undefined) return;
    // Only the editor scrolls. Scrolling the page would take the picture out of sight.
    const { top, bottom } = this.view.lineBlockAt(from);
    const port = this.view.scrollDOM;
    if (top < port.scrollTop || bottom > port.scrollTop + port.clientHeight)
      port.scrollTop = top - port.clientHeight / 2;
  }

  showErrors(marks: readonly Mark[]): void {
    const diagnostics = marks.flatMap(({ line, message }) => {
      const found = this.line(Math.min(line, this.view.state.doc.lines));
      return found
        ? { from: found.to - found.text.trimStart().length, to: found.to, severity: 'error' as const, message }
        : [];
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  private line(number = 0): Line | undefined {
    const { doc } = this.view.state;
    return number >= 1 && number <= doc.lines ? doc.line(number) : undefined;
  }
}
