// The lanes, from the program at the top to the disk and the terminal at the bottom.
import { contentsAt, type Lane, pidAt, type Recording, siteAt } from '../../src/report';
import { holderCard, screenCard, type TerminalKeys } from './card';
import { fill, formatCount, h } from './dom';
import { moveBytes } from './motion';
import { processCard, processesShown, processName } from './process-cards';

/** More cards than this do not fit a lane, which then shows those that changed last. */
const MOST_CARDS = 6;

const LANES: Readonly<Record<Lane, readonly [title: string, note: string]>> = {
  writer: ['Writer or stream', 'a buffer above stdio'],
  stream: ['FILE buffers', 'lost if the process dies'],
  kernel: ['Kernel cache', 'lost if the power fails'],
  disk: ['Disk or terminal', 'arrived for good'],
};

const NOTHING_THERE: Readonly<Partial<Record<Lane, string>>> = {
  writer: 'None is used.',
  stream: 'No FILE is used.',
  kernel: 'No files are used. Output passes straight through.',
};

function laneElement(name: string, [title, note]: readonly string[], cards: readonly HTMLElement[]): HTMLElement {
  return h(
    'div',
    { className: `lane ${name}-lane`, role: 'group', ariaLabel: title },
    h('div', 'lane-name', h('b', {}, title), h('span', {}, note)),
    h('div', 'lane-cards', ...cards),
  );
}

export class Picture {
  readonly element = h('div', 'picture');
  private shown: number | undefined;
  private heights: number[] = [];
  private width = 0;

  constructor(private readonly recording: Recording) {}

  show(step: number, keys?: TerminalKeys): void {
    const { recording } = this;
    const { shown: processes, others } = processesShown(recording, step);
    const programs = new Map(processes.map((process) => [process.pid, processCard(recording, process, step)]));
    const screen = screenCard(recording, step, keys);
    const cards = new Map<number, HTMLElement>();
    // With several processes, each has a column of its own in the lanes that show its memory.
    const inColumns = (cardsOf: (pid: number) => HTMLElement[]): HTMLElement[] =>
      recording.processes.length === 1
        ? cardsOf(processes[0].pid)
        : processes.map((process) =>
            h('div', 'process', processName(recording, process, step), ...cardsOf(process.pid)),
          );
    const lanes = (Object.keys(LANES) as Lane[]).map((lane) => {
      if (lane === 'writer' && !recording.holders.some((holder) => holder.lane === lane)) return undefined;
      const cardsOf = (pid?: number): HTMLElement[] => {
        const row = this.laneCards(lane, pid, step, cards);
        if (lane === 'disk' && (row.length === 0 || recording.arrivals.length > 0 || keys)) row.push(screen);
        return row.length > 0 ? row : [h('p', 'empty', NOTHING_THERE[lane])];
      };
      return laneElement(lane, LANES[lane], lane === 'writer' || lane === 'stream' ? inColumns(cardsOf) : cardsOf());
    });
    const site = siteAt(recording, step);
    const where = site ? `at line ${site.line}` : 'makes the calls';
    const top = inColumns((pid) => [programs.get(pid) as HTMLElement]);
    if (others > 0) top.push(h('p', 'empty others', `and ${formatCount(others)} more`));
    fill(this.element, laneElement('program', ['Program', where], top), ...lanes);
    this.holdHeights();
    cards.get(recording.steps[step].holder ?? -1)?.classList.add('active');
    const output = screen.querySelector('pre');
    output?.scrollTo(0, output.scrollHeight);
    const program = programs.get(pidAt(recording, step) ?? processes[0].pid) as HTMLElement;
    if (this.shown !== undefined && Math.abs(step - this.shown) === 1)
      moveBytes(recording, this.shown, step, { cards, program, screen });
    this.shown = step;
  }

  /** A lane grows but never shrinks, so that the picture does not jump from step to step. */
  private holdHeights(): void {
    const lanes = [...this.element.children] as HTMLElement[];
    if (this.width !== this.element.clientWidth) [this.width, this.heights] = [this.element.clientWidth, []];
    this.heights = lanes.map((lane, index) => Math.max(lane.offsetHeight, this.heights[index] ?? 0));
    lanes.forEach((lane, index) => (lane.style.minHeight = `${this.heights[index]}px`));
  }

  private laneCards(lane: Lane, pid: number | undefined, step: number, cards: Map<number, HTMLElement>): HTMLElement[] {
    const all = this.recording.holders.flatMap((holder, index) =>
      holder.lane === lane && holder.pid === pid ? { holder, index, contents: contentsAt(holder, step) } : [],
    );
    const latest = all.toSorted((a, b) => (b.contents?.step ?? -1) - (a.contents?.step ?? -1)).slice(0, MOST_CARDS);
    const row = latest
      .sort((a, b) => a.index - b.index)
      .map(({ holder, index, contents }) => {
        const card = holderCard(holder, contents);
        cards.set(index, card);
        return card;
      });
    if (all.length > row.length) row.push(h('p', 'empty', `and ${formatCount(all.length - row.length)} more`));
    return row;
  }
}
