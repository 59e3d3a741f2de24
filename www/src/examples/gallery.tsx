// The built-in problems, to choose from.

import { EXAMPLES, type Example, openExample } from './examples';
import { Thumbnail } from './thumbnail';
import { EXAMPLES_WITH_TABLES } from './with-tables';
import './gallery.css';

const GROUPS: Record<Example['group'], string> = {
  small: 'Puzzles',
  best: 'Finding the best',
  schedules: 'Schedules',
  tables: 'From spreadsheets',
  large: 'Larger problems',
};

export default function Gallery() {
  return (
    <div class="example-groups">
      {Object.entries(GROUPS).map(([group, heading]) => (
        <section key={group}>
          <h3>{heading}</h3>
          <ul class="gallery">
            {[...EXAMPLES, ...EXAMPLES_WITH_TABLES]
              .filter((example) => example.group === group)
              .map((example) => (
                <li key={example.id}>
                  <button type="button" onClick={() => openExample(example)}>
                    <Thumbnail name={example.thumbnail} />
                    <strong>{example.title}</strong>
                    <span class="hint">{example.about}</span>
                  </button>
                </li>
              ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
