import { expect, test } from 'vitest';
import { start } from '../support/cli.ts';

const INDEXER = new URL('../../src/search/full-text.ts', import.meta.url);

test('the process outlives an indexer that is stopped with an index on its way', async () => {
  const program = `(async () => {
    const indexer = new (await import(${JSON.stringify(INDEXER)})).TextIndexer();
    const order = { texts: [{ url: 'a/', title: 'Quokka', sections: [] }] };
    await indexer.index(order);
    indexer.index(order);
    // Blocks, as rendering does, so that the index waits unread.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    await indexer.stop();
    console.log('stopped');
  })()`;
  const { stdout, stderr } = await start([process.execPath, '-e', program]).done;
  expect(stdout, stderr).toBe('stopped\n');
});
