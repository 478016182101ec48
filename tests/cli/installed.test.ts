import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { folder, snapshot, start } from '../support/cli.ts';
import { log } from '../support/logs.ts';

// Without the checkout's own Node, so that the machine's runs the command.
const env = {
  PATH: process.env.PATH.split(delimiter)
    .filter((path) => !path.includes('node_modules'))
    .join(delimiter),
};

async function run(command, options) {
  const result = await start(command, options).done;
  expect(result.status, result.stderr).toBe(0);
  return result.stdout;
}

test(
  'the packed package builds a site, is a library, and leaves its installation alone',
  { timeout: 600_000 },
  async () => {
    const cwd = folder({ 'package.json': '{}', 'my logs/a.txt': log(['1|A1|1|||']) });
    await run(['npm', 'pack', '--silent', '--pack-destination', cwd], {});
    const tarball = readdirSync(cwd).find((name) => name.endsWith('.tgz'));
    await run(['npm', 'install', '--prefer-offline', '--no-audit', '--loglevel=error', `./${tarball}`], {
      cwd,
      env,
    });
    const installed = snapshot(join(cwd, 'node_modules'));

    await run(['node_modules/.bin/runlog', 'build', 'my logs', '--out', 'site'], { cwd, env });
    expect(existsSync(join(cwd, 'site/jcl/A1/index.html'))).toBe(true);
    expect(snapshot(join(cwd, 'node_modules'))).toEqual(installed);
    expect(readdirSync(join(cwd, 'node_modules/.bin'))).not.toContain('node');

    const program =
      "import * as runlog from 'runlog-catalog'; console.log([...(await runlog.readCatalog(await runlog.openArchive('my logs'))).jcl.keys()].join())";
    expect(await run(['node', '--input-type=module', '-e', program], { cwd, env })).toBe('A1\n');
    expect(installed).toHaveProperty(['runlog-catalog/lib/index.d.ts']);
  },
);
