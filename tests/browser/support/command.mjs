// The command line, for tests that compare the browser with it.

import { test } from '@playwright/test';
import { BUILD_MS, nativeCommand } from '../../support/native.mjs';

let isBuilt = false;

/** What `atoll` prints. */
export function atollCommand(args, input) {
  if (!isBuilt) test.setTimeout(BUILD_MS);
  isBuilt = true;
  return nativeCommand(args, input);
}
