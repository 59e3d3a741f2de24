// Draws the page, and opens its first problem.

import './ui/tokens.css';
import './ui/base.css';
import './ui/controls.css';
import { render } from 'preact';
import { mendLanguage } from './chart/language';
import { EXAMPLES, openExample } from './examples/examples';
import { whenHosted } from './hosting';
import { listenForPresenting } from './present/screen';
import { session } from './session/session';
import { openSavedRun } from './share/saved-run';
import { App } from './shell/app';
import { followAddress } from './shell/follow-address';
import { followHistory } from './shell/history';
import { followProblem } from './shell/views';
import { keepWarm } from './shell/warm';

whenHosted(() => {
  mendLanguage();
  session.openSavedRun = openSavedRun;
  followAddress(() => openExample(EXAMPLES[0]));
  followHistory();
  followProblem();
  listenForPresenting();
  keepWarm();

  const root = document.getElementById('app');
  if (root) render(<App />, root);
});
