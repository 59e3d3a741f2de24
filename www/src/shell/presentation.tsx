// The view for a projector: one picture, the curve and the current line of the algorithm.

import { Override } from '../parts/override';
import { Narration } from '../present/narration';
import { stopPresenting } from '../present/screen';
import { Figures, Status } from '../run/status';
import { session } from '../session/session';
import { Button } from '../ui/controls';
import { CourseCard } from './course-card';
import { TabCard } from './tab-card';
import { STAGE_VIEWS } from './views';
import './presentation.css';

export default function Presentation() {
  return (
    <>
      <div class="presentation-head">
        <h1>{session.origin.value?.title}</h1>
        <Status />
        <Figures />
        <Button look="quiet" icon="close" label="Stop presenting" onClick={stopPresenting} />
      </div>
      <div class="presentation-panes">
        <TabCard name="stage" label="Pictures of the problem" views={STAGE_VIEWS} chosen={session.layout.stageView}>
          <Override />
        </TabCard>
        <CourseCard />
      </div>
      <Narration />
    </>
  );
}
