// The main page: a problem, the controls of its run, and the views of both.

import { useLayoutEffect, useRef } from 'preact/hooks';
import { Questions } from '../answers/questions';
import { Help } from '../parts/help';
import { Override } from '../parts/override';
import { RunBar } from '../run/run-bar';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { lazy } from '../ui/lazy';
import { CourseCard } from './course-card';
import { ProblemBar } from './problem-bar';
import { TabCard } from './tab-card';
import { DRAWERS, SIDE_VIEWS, STAGE_VIEWS, type View } from './views';

const AnswerBar = lazy(() => import('../answers/answer-bar'), true);
const ChangesBar = lazy(() => import('../changes/changes-bar'), true);
const LessonBar = lazy(() => import('../lessons/lesson-bar'), true);
const ShareBar = lazy(() => import('../share/share-bar'), true);

function Drawer({ view }: { view: View }) {
  const section = useRef<HTMLElement>(null);
  const opener = useRef(document.activeElement);
  useLayoutEffect(() => {
    // Step opens its drawer, and must keep the focus for the next press.
    // A frame that opens one by itself must not draw the course page to it.
    if (!session.layout.isStepping.peek() && (document.hasFocus() || !session.layout.isEmbedded.peek()))
      section.current?.focus();
  }, []);
  function close() {
    session.layout.drawer.value = undefined;
    if (opener.current instanceof HTMLElement) opener.current.focus();
  }
  return (
    <section class={`card drawer drawer-${view.id}`} aria-label={view.label} tabIndex={-1} ref={section}>
      <div class="card-head">
        <h2>{view.label}</h2>
        <Help topic={`view:${view.id}`} label={view.label} />
        <Button look="quiet small push" icon="close" label="Close panel" onClick={close} />
      </div>
      <div class="card-body">
        <view.Content />
      </div>
    </section>
  );
}

export function Workbench() {
  const open = DRAWERS.find((view) => view.id === session.layout.drawer.value);
  return (
    <>
      <ProblemBar />
      <RunBar>
        <Questions />
      </RunBar>
      {session.answers.latest.value && <AnswerBar />}
      {session.layout.isSharing.value && <ShareBar />}
      {session.layout.lesson.value && <LessonBar />}
      {session.dynamics.hasNews.value && <ChangesBar />}
      <div class="panes">
        {open && <Drawer key={open.id} view={open} />}
        <TabCard name="stage" label="Pictures of the problem" views={STAGE_VIEWS} chosen={session.layout.stageView}>
          {!session.layout.isStepping.value && <Override />}
        </TabCard>
        <div class="side">
          <CourseCard />
          <TabCard name="details" label="Details" views={SIDE_VIEWS} chosen={session.layout.sideView} />
        </div>
      </div>
    </>
  );
}
