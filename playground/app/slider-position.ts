// Where the slider stands once a run is shown.
import type { Recording } from '../../src/report';
import type { Viewer } from '../viewer/viewer';

/**
 * `fault` is the first call that a fault struck, and `wait` the first wait. `start` is for a new run, and `onward` for
 * one that a key has taken further: it stops at the next sleep. Both go to the end if the program waits for keys there.
 */
export type SliderPosition = number | 'fault' | 'wait' | 'start' | 'onward';

export function needsKeys(recordings: readonly Recording[]): boolean {
  return recordings.some(({ conclusion }) => conclusion.needsKeys);
}

export function showRun(viewer: Viewer, recordings: readonly Recording[], position: SliderPosition): void {
  const before = viewer.position;
  viewer.show(recordings, typeof position === 'number' ? position : 0);
  if (position === 'fault') viewer.goToFirst(({ seq = -1 }, { events }) => events[seq]?.fault !== undefined);
  if (position === 'wait') viewer.goToFirst(({ kind }) => kind === 'wait');
  if (position !== 'start' && position !== 'onward') return;
  if (needsKeys(recordings)) {
    viewer.goTo(Infinity);
    viewer.focusKeys();
  } else if (position === 'onward') {
    viewer.goToFirst(
      ({ kind, seq = -1 }, { events }) => kind === 'wait' && events[seq].call === 'nanosleep',
      before + 1,
    );
  }
}
