// Runs the tools through the package's own loader, which is the way in a browser.
import { concatBytes, decodeUtf8, NO_BYTES } from '../../../text';
import { type Files, SYSROOT } from '../files';
import { failureOf, type OnBytes, OUTPUT_FILE, type RunTool } from './tool';

const OVERLAY = '.overlay';

type FileTree = Record<string, Uint8Array | string>;

interface Package {
  runLLVM(args: string[] | null, files: FileTree, options: object): Promise<FileTree> | FileTree | undefined;
}

/** The package's file system ignores `..` and owns /usr, so clang sees the files through a map. */
function behindOverlay(files: Files): FileTree {
  const all = [...files.list()];
  const roots = all.map(([name], index) => ({ type: 'file', name, 'external-contents': `/.${index}` }));
  const overlay = JSON.stringify({ version: 0, 'use-external-names': false, roots });
  return { [OVERLAY]: overlay, ...Object.fromEntries(all.map(([, bytes], index) => [`.${index}`, bytes])) };
}

/** The other tools are given files that lie in the root. */
function inRoot(files: Files): FileTree {
  return Object.fromEntries(Array.from(files.list(), ([path, bytes]) => [path.slice(1), bytes]));
}

export async function loadPackaged(onBytes: OnBytes): Promise<RunTool> {
  const llvm = (await import('@yowasp/clang')) as Package;
  const fetchProgress = (status: { doneLength: number; totalLength: number }): void =>
    onBytes(status.doneLength, status.totalLength);
  await llvm.runLLVM(null, {}, { fetchProgress });
  return async (args, files) => {
    const [printed, messages]: Uint8Array[][] = [[], []];
    const into = (chunks: Uint8Array[]) => (bytes: Uint8Array | null) => void chunks.push(bytes?.slice() ?? NO_BYTES);
    const options = { stdout: into(printed), stderr: into(messages), decodeASCII: false };
    const words = args.map((word) => word.replace(SYSROOT, '/usr'));
    try {
      const filesAfter = await (args.includes('-cc1')
        ? llvm.runLLVM([...words, '-ivfsoverlay', OVERLAY], behindOverlay(files), options)
        : llvm.runLLVM(words, inRoot(files), options));
      const output = (filesAfter?.[OUTPUT_FILE.slice(1)] as Uint8Array | undefined) ?? concatBytes(printed);
      return { output, messages: decodeUtf8(concatBytes(messages)) };
    } catch (error) {
      return failureOf(args, messages, error);
    }
  };
}
