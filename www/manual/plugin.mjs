// The Vite plugin that makes each page of the manual a module, and its pictures assets of the site.

import { relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { normalizePath } from 'vite';
import { renderPage } from './render.mjs';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

export function manual() {
  return {
    name: 'atoll-manual',
    transform(markdown, file) {
      if (!file.endsWith('.md')) return null;
      const { links: _, images, ...page } = renderPage(normalizePath(relative(ROOT, file)), markdown);
      const pictures = images.map((image, at) => {
        const [from, written] = [`./${image}`, `src="${image}"`].map((text) => JSON.stringify(text));
        return `import image${at} from ${from}; page.html = page.html.replace(${written}, \`src="\${image${at}}"\`);`;
      });
      return [`const page = ${JSON.stringify(page)};`, ...pictures, 'export default page;'].join('\n');
    },
  };
}
