// The manual: its contents, and one of its pages.

import { useLayoutEffect, useRef } from 'preact/hooks';
import { followManualLink } from '../parts/help';
import { session } from '../session/session';
import { MANUAL, type Page } from './pages';
import { placeOf } from './places';
import './manual.css';

function Contents({ open }: { open: Page }) {
  return (
    <nav class="manual-contents" aria-label="Contents">
      <ul>
        {MANUAL.map(({ name, title, sections }) => (
          <li key={name}>
            <a href={`#manual=${name}`} aria-current={name === open.name ? 'page' : undefined}>
              {title}
            </a>
            {name === open.name && (
              <ul>
                {sections.map(({ id, level, title }) => (
                  <li key={id} class={`level-${level}`}>
                    <a href={`#manual=${name}/${id}`}>{title}</a>
                  </li>
                ))}
              </ul>
            )}
          </li>
        ))}
      </ul>
    </nav>
  );
}

export default function Manual() {
  const [name, section] = placeOf(session.layout.topic.value).split('/');
  const page = MANUAL.find((each) => each.name === name) ?? MANUAL[0];
  const article = useRef<HTMLElement>(null);

  function showSection() {
    const headings = [...(article.current?.querySelectorAll<HTMLElement>('[id]') ?? [])];
    const heading = headings.find(({ id }) => id === section) ?? headings[0];
    heading.tabIndex = -1;
    heading.focus({ preventScroll: true });
    const show = () => heading.scrollIntoView({ block: heading === headings[0] ? 'end' : 'start' });
    show();
    // Pictures that come late push the section down.
    for (const image of article.current?.querySelectorAll('img') ?? []) image.onload = show;
  }
  useLayoutEffect(showSection, [page, section]);

  function follow(event: MouseEvent) {
    const before = session.layout.topic.peek();
    followManualLink(event);
    // The reader may have scrolled away from it.
    if (event.defaultPrevented && session.layout.topic.peek() === before) showSection();
  }

  return (
    // biome-ignore lint/a11y: the clicks are those of the links inside, which keys make too
    <div class="manual" onClick={follow}>
      <Contents open={page} />
      {/* The text is the project's own, turned into HTML when the site is built. */}
      <article class="card manual-page" ref={article} dangerouslySetInnerHTML={{ __html: page.html }} />
    </div>
  );
}
