// The entry of a thread that `--jobs` starts.
import { workerData } from 'node:worker_threads';
import { type HelperData, helperShare } from './sweep-jobs';
import { prepareSweep } from './sweep-setup';

const data = workerData as HelperData;

void prepareSweep(data.request).then((sweep) => sweep(helperShare(data)));
