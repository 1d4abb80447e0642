// A plugin for Rolldown and Vite. It replaces src/wasm/build/embedded.ts, which reads the source tree, with its result.
import { createJiti } from 'jiti';

export function embedFiles() {
  return {
    name: 'embed-files',
    load: {
      filter: { id: /[\\/]src[\\/]wasm[\\/]build[\\/]embedded\.ts$/ },
      async handler(id) {
        const { embedded } = await createJiti(import.meta.url, { fsCache: false }).import(id);
        return `const EMBEDDED = ${JSON.stringify(embedded())};\nexport function embedded() { return EMBEDDED; }\n`;
      },
    },
  };
}
