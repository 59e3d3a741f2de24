// The graph that the page draws before the wasm has arrived is the solver's. `npm test node -- first-problem -u` writes it.

import { expect, test } from 'vitest';
import { load } from '../../pkg/dist/node.js';
import { place } from '../../www/src/graph/forces.ts';
import { layoutJob } from '../../www/src/graph/layout.ts';
import { buildNetwork } from '../../www/src/graph/network.ts';

test("the first problem's stored graph is up to date", async () => {
  const problem = await load({ family: 'rb', variables: 30, tightness: 0.62, planted: true, seed: 6 });
  problem.dispose();
  const network = buildNetwork(problem);
  expect(network.links).toHaveLength(problem.constraint_count);
  const data = {
    example: 'random-network',
    variables: problem.variables.map(({ name }) => name),
    scopes: [...problem.scopes.variables],
    places: Array.from(place(layoutJob(network)), (coordinate) => Number(coordinate.toFixed(1))),
  };
  await expect(`${JSON.stringify(data)}\n`).toMatchFileSnapshot('../../www/src/graph/first-problem.json');
});
