// Installs the peer engines, unless the pinned versions are there already.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const local = (path) => new URL(path, import.meta.url);
const read = (path) => JSON.parse(readFileSync(local(path), 'utf8'));

function isInstalled([name, version]) {
  const manifest = `node_modules/${name}/package.json`;
  return existsSync(local(manifest)) && read(manifest).version === version;
}

if (!Object.entries(read('package.json').dependencies).every(isInstalled)) {
  execSync('npm ci', { cwd: local('.'), stdio: 'inherit' });
}
