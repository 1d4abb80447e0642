// Between two neighbouring steps, bytes are seen to travel from where they were to where they are.
import { contentsAt, countBy, type Recording } from '../../src/report';
import { cells } from './cells';

const DURATION = 380;
const STAGGER = 120;
const MOST_IN_FLIGHT = 16;

/** The picture as it has just been drawn. `cards` are by the index of their holder. */
interface Scene {
  readonly cards: ReadonlyMap<number, HTMLElement>;
  readonly program: HTMLElement;
  readonly screen: HTMLElement;
}

function prefersStillness(): boolean {
  return matchMedia('(prefers-reduced-motion: reduce)').matches;
}

/** Slides elements into place from where `origin` is, one just after another. */
function flyIn(elements: readonly Element[], origin: Element): void {
  if (prefersStillness() || elements.length === 0) return;
  const [from, to] = [origin.getBoundingClientRect(), elements[0].getBoundingClientRect()];
  const start = `translate(${from.left + 12 - to.left}px, ${from.top + from.height / 2 - to.top}px)`;
  elements.forEach((element, index) => {
    const delay = (STAGGER * index) / elements.length;
    element.animate(
      { transform: [start, 'none'] },
      { duration: DURATION, delay, easing: 'ease-in-out', fill: 'backwards' },
    );
  });
}

/** Shows bytes on their way to a place that has no cells of its own: the program, or the terminal. */
function flyPast(text: string, origin: Element, target: HTMLElement): void {
  if (prefersStillness()) return;
  const units = [...text].slice(0, MOST_IN_FLIGHT);
  const bytes = cells({ length: units.length, head: units.join(''), tail: '', wide: true });
  bytes.classList.add('in-flight');
  bytes.ariaHidden = 'true';
  target.append(bytes);
  flyIn([...bytes.children], origin);
  bytes.animate({ opacity: [1, 1, 1, 0] }, 2 * DURATION).onfinish = () => bytes.remove();
}

export function moveBytes(recording: Recording, from: number, to: number, { cards, program, screen }: Scene): void {
  const { holders, steps, arrivals } = recording;
  // A child's bytes come from its parent's buffer of the same name.
  const originalOf = (copy: number, label: string): HTMLElement | undefined => {
    const parent = recording.processes.find(({ pid }) => pid === holders[copy].pid)?.parent;
    return cards.get(holders.findIndex(({ pid, history }) => pid === parent && history[0].label === label));
  };
  const changes = [...cards].map(([index, card]) => {
    const [was, is] = [from, to].map((step) => contentsAt(holders[index], step));
    const original = is?.tags.includes('inherited') && !was ? originalOf(index, is.label) : undefined;
    return { card, was, original, growth: (is?.bytes.length ?? 0) - (was?.bytes.length ?? 0) };
  });
  const giver = changes.find(({ growth }) => growth < 0);
  const takers = changes.filter(({ growth }) => growth > 0);
  const printed = arrivals[countBy(arrivals, Math.max(from, to)) - 1];
  const hasPrinted = printed?.step === Math.max(from, to) && printed.stream !== 'typed';
  const origin = giver?.card ?? (hasPrinted && to < from ? screen : program);
  const isSync = recording.events[steps[to].seq ?? -1]?.call.endsWith('sync');
  for (const { card, was, original } of takers) {
    const held = [...card.querySelectorAll<HTMLElement>(':scope > .cells .cell')];
    const fresh = held.filter((cell) => Number(cell.dataset.index) >= (was?.bytes.length ?? 0));
    for (const cell of fresh) cell.classList.add('fresh');
    flyIn(
      fresh,
      (isSync && card.closest('.lane')?.previousElementSibling?.querySelector('.card')) || (original ?? origin),
    );
  }
  if (to < from) return;
  if (hasPrinted) flyPast(printed.text, origin, screen);
  else if (giver?.was?.unread && takers.length === 0)
    flyPast(giver.was.bytes.head.slice(0, -giver.growth), origin, program);
}
