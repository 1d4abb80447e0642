// A thread of `CompilePool`.
import { parentPort, workerData } from 'node:worker_threads';
import { type Job, runDirectly, runJob, type WasmModule } from '../../wasm/project';
import { HostSources } from './host-sources';

const runTool = runDirectly(workerData as WasmModule);
const files = new HostSources();

parentPort!.on('message', async (job: Job) => parentPort!.postMessage(await runJob(runTool, files, job)));
