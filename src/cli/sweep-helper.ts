// The entry of a thread that `--jobs` starts.
import { statSync } from 'node:fs';
import { workerData } from 'node:worker_threads';
import { takeInputs } from './host-files';
import { type HelperData, helperShare } from './sweep-jobs';
import { prepareSweep } from './sweep-setup';

function editedSince(time: number, path: string): boolean {
  const status = statSync(path, { throwIfNoEntry: false });
  return status !== undefined && status.isFile() && status.ctimeMs > time;
}

async function help(data: HelperData): Promise<void> {
  const sweep = await prepareSweep(data.request);
  // After an edit this thread would have another program than the main one, and must stay out.
  if (!takeInputs().some((path) => editedSince(data.request.madeAt, path))) sweep(helperShare(data));
}

void help(workerData as HelperData);
