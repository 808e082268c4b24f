import { environmentWith, setUp } from '../kernel/python/environment.js';

/**
 * The path of a Python that has these packages from PyPI, in an environment such as `patrolab lab` makes. The first
 * call installs them and later runs reuse them, so this is not for `npm test`, which needs neither Python nor a network.
 */
export async function pythonWith(...packages: string[]): Promise<string> {
  const environment = environmentWith(packages);
  await setUp(environment);
  return environment.python;
}
