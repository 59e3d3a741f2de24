// The page of the lesson that is being read.

import { useEffect, useRef } from 'preact/hooks';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { SoftButton } from '../ui/small-controls';
import { isPreparing, LESSONS, turnTo } from './lessons';
import './lessons.css';

function close() {
  session.layout.lesson.value = undefined;
}

export default function LessonBar() {
  const bar = useRef<HTMLElement>(null);
  useEffect(() => {
    // The focus would scroll a course page to its frame.
    if (!session.layout.isEmbedded.peek()) bar.current?.focus();
  }, []);
  if (!session.layout.lesson.value) return null;
  const { lesson, page } = session.layout.lesson.value;
  const { title, pages } = LESSONS[lesson];
  const { text, task, control } = pages[page];
  const [label, next] =
    page + 1 < pages.length
      ? ['Next', () => turnTo(lesson, page + 1)]
      : lesson + 1 < LESSONS.length
        ? ['Next lesson', () => turnTo(lesson + 1, 0)]
        : ['Finish', close];
  return (
    <section
      class="lesson"
      aria-label="Lesson"
      aria-busy={isPreparing.value}
      data-control={control}
      tabIndex={-1}
      ref={bar}
    >
      <div class="lesson-title">
        <span class="hint number">
          Lesson {lesson + 1} · page {page + 1} of {pages.length}
        </span>
        <h2>{title}</h2>
      </div>
      <div class="lesson-text" aria-live="polite">
        <p>{isPreparing.value ? 'Setting up…' : text()}</p>
        {task && !isPreparing.value && <p class="lesson-task">{task}</p>}
      </div>
      <div class="row">
        {control === 'editor' && session.layout.isEmbedded.value && (
          <Button icon="edit" onClick={() => session.layout.toggleDrawer('editor')}>
            Editor
          </Button>
        )}
        <SoftButton look="" can={page > 0} act={() => turnTo(lesson, page - 1)}>
          Back
        </SoftButton>
        <Button look="primary" onClick={next}>
          {label}
        </Button>
        <Button look="quiet small" icon="close" label="Close the lesson" onClick={close} />
      </div>
    </section>
  );
}
