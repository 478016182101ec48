#!/usr/bin/env node
// @ts-check
import module from 'node:module';
import { isCurrentNode, runOnCurrentNode } from './current-node.js';

// Node runs a checkout's TypeScript as it is, but refuses to under node_modules.
const installed = import.meta.url.includes('/node_modules/');
const needsAstro = ['build', 'serve'].includes(process.argv[2] ?? '');

if (isCurrentNode() || (installed && !needsAstro)) {
  // Threads find the cache through the environment.
  if (isCurrentNode()) process.env.NODE_COMPILE_CACHE ??= module.enableCompileCache().directory ?? '';
  /** @type {{ main: (args: string[]) => Promise<number> }} */
  const { main } = await import(installed ? '../lib/cli/main.js' : '../src/cli/main.ts');

  // A stopped build leaves its rendering at work, so the process is ended here.
  process.exit(await main(process.argv.slice(2)));
} else {
  runOnCurrentNode(process.argv.slice(1));
}
