// Opens what the page's address asks for: a run, a lesson, the embedded look.

import { fragment, lessonInAddress } from '../parts/address';
import { session } from '../session/session';
import { rememberTab } from './reload';

async function openAddress(place?: { lesson: number; page: number }) {
  const [token, lesson] = [fragment().get('run'), lessonInAddress() ?? place?.lesson];
  session.layout.isEmbedded.value = document.documentElement.classList.toggle('embedded', fragment().has('embed'));
  if (token !== null) await (await import('../share/replay')).openLink(token);
  else if (lesson !== undefined)
    (await import('../lessons/lessons')).startLesson(lesson, lesson === place?.lesson ? place.page : 0);
}

/** Opens what the address names, now and whenever it changes; or else what a reload has left, or the usual first problem. */
export async function followAddress(openUsual: () => unknown) {
  const { lesson, reopen } = rememberTab();
  const follow = (place?: typeof lesson) =>
    openAddress(place).catch(async (error) => {
      if (!session.problem.peek()) await openUsual();
      session.errors.report('Could not open the link', error, { isAboutOpening: true });
    });
  addEventListener('hashchange', () => follow());
  follow(lesson);
  if (fragment().has('run') || fragment().has('lesson') || lesson) return;
  if (!reopen || !((await reopen()) || session.loader.loading.peek() || session.problem.peek())) openUsual();
}
