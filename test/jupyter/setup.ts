import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { packagePath } from '../../lib/core/package.js';

/** Registers the kernel in a Jupyter home of the tests' own. */
export default function setup() {
  const home = fs.mkdtempSync(path.join(os.tmpdir(), 'patrolab jupyter-'));
  Object.assign(process.env, {
    JUPYTER_DATA_DIR: home,
    JUPYTER_CONFIG_DIR: home,
    JUPYTER_RUNTIME_DIR: home,
    PATROLAB_CACHE: 'off',
  });
  execFileSync(process.execPath, [packagePath('dist/kernel/cli/main.js'), 'install']);
  return () => fs.rmSync(home, { recursive: true, force: true });
}
