// Which parts of the page are showing. The ids are those of shell/views.ts.

import { batch, computed, signal } from '@preact/signals';
import type { Plan, Report } from 'atoll-csp';

export class Layout {
  readonly page = signal('workbench');
  /** What the manual shows: see manual/places.ts. */
  readonly topic = signal('page');
  /** The tab of the large card. One that doesn't suit the problem gives way to the first that does. */
  readonly stageView = signal('graph');
  /** The tab of the card under the curve. The graph is among them only while the large card shows something else. */
  readonly sideView = signal('graph');
  /** The column on the left, if any. */
  readonly drawer = signal<string>();
  readonly dialog = signal<string>();
  /** The lesson under way and its page, both from 0. */
  readonly lesson = signal<{ lesson: number; page: number }>();
  /** What the colours of a table of genes stand for. */
  readonly shading = signal<'conflicts' | 'values'>('conflicts');
  /** Whether the curve has a line for the diversity. */
  readonly showsDiversity = signal(false);
  /** A comparison that another feature has asked for, until the Compare page takes it. */
  readonly comparison = signal<Plan>();
  /** The same for one that was opened from a file. */
  readonly savedComparison = signal<Report>();
  /** Set by the Compare page: the plan that its form holds. */
  plannedComparison?: () => Plan;
  /** Whether that page is to run `comparison` at once. */
  runsComparison = false;
  /** Whether the view for a projector has the place of the whole page. */
  readonly isPresenting = signal(false);
  readonly isSharing = signal(false);
  /** Whether the page is a frame in a course page. */
  readonly isEmbedded = signal(false);
  readonly isStepping = computed(() => this.drawer.value === 'algorithm');

  toggleDrawer(id: string) {
    this.drawer.value = this.drawer.value === id ? undefined : id;
  }

  showManual(topic: string) {
    batch(() => {
      this.topic.value = topic;
      this.page.value = 'manual';
      this.closeDialog();
    });
  }

  closeDialog() {
    this.dialog.value = undefined;
  }
}
