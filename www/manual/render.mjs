// Turns a page of the manual from Markdown into what the site shows.

import { posix } from 'node:path';
import { Marked, Renderer } from 'marked';
import { getHeadingList, gfmHeadingId } from 'marked-gfm-heading-id';

/** A page's name in addresses: `docs/page.md` is `page`. */
const PAGE = /^(?:docs\/([\w-]+)|(CHANGELOG))\.md$/;
const nameOf = (file) => file.match(PAGE)?.slice(1).join('').toLowerCase();

/** A keyboard must be able to scroll what is wider than the page. */
const scrolling = (html) => `<div class="scrolls" tabindex="0">${html}</div>`;

/**
 * `file` is the page's path in the repository. `links` has the places in the manual that it leads to, as `page` or
 * `page/section`. `images` has the addresses that its `html` uses, which are still relative to the file.
 */
export function renderPage(file, markdown) {
  const [links, images] = [[], []];
  const renderer = {
    link({ href, tokens }) {
      if (URL.canParse(href)) return false;
      const [address, section] = href.split('#');
      const target = address ? posix.join(posix.dirname(file), address) : file;
      const text = this.parser.parseInline(tokens);
      // The site has no copy of the source.
      if (!nameOf(target)) return `<span class="source" title="In the source: ${target}">${text}</span>`;
      links.push([nameOf(target), section ?? []].flat().join('/'));
      return `<a href="#manual=${links.at(-1)}">${text}</a>`;
    },
    code(token) {
      return scrolling(Renderer.prototype.code.call(this, token));
    },
    table(token) {
      return scrolling(Renderer.prototype.table.call(this, token));
    },
  };
  function walkTokens(token) {
    // The site's name is its first heading.
    if (token.type === 'heading') token.depth++;
    if (token.type === 'image') images.push(token.href);
  }
  const html = new Marked(gfmHeadingId(), { renderer, walkTokens }).parse(markdown);
  const [{ title }, ...sections] = getHeadingList().map(({ id, level, raw }) => ({ id, level, title: raw }));
  return { name: nameOf(file), title, sections, html, links, images };
}
