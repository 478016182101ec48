#!/usr/bin/env node
// @ts-check
import module from 'node:module';
import { importSource, IS_INSTALLED, isCurrentNode, runOnCurrentNode } from './current-node.js';

if (isCurrentNode() || IS_INSTALLED) {
  // Threads find the cache through the environment.
  if (isCurrentNode()) process.env.NODE_COMPILE_CACHE ??= module.enableCompileCache().directory ?? '';
  const { main } = /** @type {typeof import('../src/cli/main.ts')} */ (await importSource('cli/main'));

  // A stopped build leaves its rendering at work, so the process is ended here.
  process.exit(await main(process.argv.slice(2)));
} else {
  runOnCurrentNode(process.argv.slice(1));
}
