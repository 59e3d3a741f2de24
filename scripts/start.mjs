// `npm start`: sets up what is missing, builds the page and serves it. `npm run dev` serves the source instead.

import { constants, setPriority } from 'node:os';
import { parseArgs } from 'node:util';
import { installModules } from './lib/modules.mjs';
import { say } from './lib/shell.mjs';
import { buildSite, VITE_CONFIG } from './lib/site.mjs';
import { buildWasm, lacksFallback } from './lib/wasm.mjs';

const { values } = parseArgs({
  options: { dev: { type: 'boolean' }, port: { type: 'string' }, host: { type: 'string' } },
});
const address = { port: Number(values.port ?? process.env.PORT ?? 5173), host: values.host };

if (values.dev) {
  await installModules();
  await buildWasm();
  const { createServer } = await import('vite');
  const server = await createServer({ ...VITE_CONFIG, server: address });
  (await server.listen()).printUrls();
} else {
  // Other machines come over plain HTTP, and need the fallback at once. This one has threads.
  await buildSite({ threadsOnly: values.host === undefined });
  const { preview } = await import('vite');
  (await preview({ ...VITE_CONFIG, preview: address })).printUrls();
  if (lacksFallback()) {
    say('The page is ready. The wasm for browsers without threads is built meanwhile');
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
    await buildSite({ keepOld: true }).catch((error) => say(`The page has no fallback: ${error.message}`));
  }
}
