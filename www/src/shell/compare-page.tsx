// The Compare page, with the means to share its comparison as a link.

import { CompareView } from '../compare/compare-view';
import { session } from '../session/session';
import { ShareButton } from '../share/share-button';
import { lazy } from '../ui/lazy';

const ShareBar = lazy(() => import('../share/share-bar'), true);

export default function ComparePage() {
  return (
    <>
      {session.layout.isSharing.value && <ShareBar />}
      <CompareView share={<ShareButton />} />
    </>
  );
}
