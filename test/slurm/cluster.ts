// A two-node Slurm on loopback, with all its state in one folder. It needs Debian's slurmctld, slurmd, slurm-client and munge.
import { execFileSync, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { vi } from 'vitest';
import { freePorts } from '../ports.js';

async function configuration(folder) {
  const [host, user] = [os.hostname().split('.')[0], os.userInfo().username];
  const [controller, ...nodes] = await freePorts(3);
  const settings = {
    ClusterName: 'test',
    SlurmctldHost: `${host}(127.0.0.1)`,
    SlurmctldPort: controller,
    SlurmUser: user,
    SlurmdUser: user,
    AuthInfo: `socket=${folder}/munge.socket`,
    ProctrackType: 'proctrack/linuxproc',
    TaskPlugin: 'task/none',
    JobAcctGatherType: 'jobacct_gather/none',
    MpiDefault: 'none',
    SelectType: 'select/cons_tres',
    SelectTypeParameters: 'CR_CPU',
    SchedulerParameters: 'sched_interval=1,batch_sched_delay=0',
    SlurmdParameters: 'config_overrides',
    ReturnToService: 2,
    StateSaveLocation: folder,
    SlurmdSpoolDir: `${folder}/%n`,
    SlurmctldPidFile: `${folder}/controller.pid`,
    SlurmdPidFile: `${folder}/%n.pid`,
  };
  return [
    ...Object.entries(settings).map(([name, value]) => `${name}=${value}`),
    ...nodes.map((port, i) => `NodeName=node${i} NodeHostname=${host} NodeAddr=127.0.0.1 Port=${port} CPUs=1`),
    'PartitionName=main Nodes=node0,node1 Default=YES State=UP\n',
  ].join('\n');
}

export async function startCluster() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'slurm-'));
  const env = { ...process.env, SLURM_CONF: `${folder}/slurm.conf`, PATH: `${process.env.PATH}:/usr/sbin` };
  const daemons = [];
  const start = (command, ...args) => daemons.push(spawn(command, args, { env, stdio: 'ignore' }));
  const ask = (command, ...args) => execFileSync(command, args, { env, encoding: 'utf8', stdio: 'pipe' }).trim();
  const stop = async () => {
    for (const daemon of daemons.reverse()) if (daemon.kill()) await once(daemon, 'exit');
    fs.rmSync(folder, { recursive: true, force: true });
  };
  try {
    fs.writeFileSync(env.SLURM_CONF, await configuration(folder));
    fs.writeFileSync(`${folder}/munge.key`, randomBytes(1024), { mode: 0o600 });
    const files = { 'key-file': 'key', socket: 'socket', 'pid-file': 'pid', 'seed-file': 'seed' };
    start(
      'munged',
      '--foreground',
      '--force',
      ...Object.entries(files).map(([flag, end]) => `--${flag}=${folder}/munge.${end}`),
    );
    await vi.waitUntil(() => fs.existsSync(`${folder}/munge.socket`), 20_000);
    start('slurmctld', '-D');
    for (const node of ['node0', 'node1']) {
      fs.mkdirSync(`${folder}/${node}`);
      start('slurmd', '-D', '-N', node);
    }
    await vi.waitUntil(() => ask('sinfo', '--noheader', '--format=%D %T') === '2 idle', {
      timeout: 40_000,
      interval: 300,
    });
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, ask, stop };
}
