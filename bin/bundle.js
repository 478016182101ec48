// @ts-check
/** Has Astro bundle the routes into the folder that is given. Of all that `runlog` does, only this needs a current Node. */
import { importSource, isCurrentNode, runOnCurrentNode } from './current-node.js';

if (isCurrentNode()) {
  const { bundleSite } = /** @type {typeof import('../src/publish/bundle.ts')} */ (
    await importSource('publish/bundle')
  );
  await bundleSite(process.argv[2] ?? '').catch((/** @type {Error} */ error) => {
    console.error(error.message);
    process.exit(1);
  });
} else {
  runOnCurrentNode(process.argv.slice(1));
}
