import { expect, test } from 'vitest';
import { WholeResponse } from '../../src/publish/whole-response.ts';

test("a route's own code can read a response as it would Node's", async () => {
  const made = new WholeResponse('é', { status: 404, headers: { 'X-Own': 'yes' } });
  const copy = made.clone();
  expect([copy.status, copy.headers.get('X-Own'), await copy.text(), made.bodyUsed]).toEqual([
    404,
    'yes',
    'é',
    false,
  ]);
  expect(await new WholeResponse(made.body).text()).toBe('é');
  expect([await WholeResponse.json([1]).json(), new WholeResponse(null).body]).toEqual([[1], null]);
  expect([made instanceof Response, new Response('') instanceof WholeResponse]).toEqual([true, true]);
});
