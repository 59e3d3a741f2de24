// The frame around every page.

import { DropAndPaste } from '../open/drop-and-paste';
import { Help } from '../parts/help';
import { session } from '../session/session';
import { Dialog } from '../ui/dialog';
import { lazy } from '../ui/lazy';
import { Footer } from './footer';
import { Header } from './header';
import { Messages } from './messages';
import { DIALOGS, PAGES } from './views';
import { Workbench } from './workbench';
import './shell.css';
import './variants.css';

function OpenDialog() {
  const view = DIALOGS.find(({ id }) => id === session.layout.dialog.value);
  if (!view) return null;
  return (
    <Dialog
      key={view.id}
      title={view.label}
      help={<Help topic={`view:${view.id}`} label={view.label} />}
      wide={view.id === 'examples'}
      onClose={() => session.layout.closeDialog()}
    >
      <view.Content />
    </Dialog>
  );
}

const Presentation = lazy(() => import('./presentation'));

export function App() {
  if (session.layout.isPresenting.value) {
    return (
      <>
        <main class="page">
          <Messages />
          <Presentation />
        </main>
        <OpenDialog />
        <DropAndPaste />
      </>
    );
  }
  const Page = PAGES.find(({ id }) => id === session.layout.page.value)?.Content ?? Workbench;
  return (
    <>
      <Header />
      <main class={`page page-${session.layout.page.value}`}>
        {session.layout.isEmbedded.value && <h1 class="visually-hidden">Atoll</h1>}
        <Messages />
        <Page />
      </main>
      <Footer />
      <OpenDialog />
      <DropAndPaste />
    </>
  );
}
