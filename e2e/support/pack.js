// Packs the plugin once for all e2e tests. `npm test` has built it already.
const { execSync } = require('node:child_process');
const { mkdtempSync, readdirSync, rmSync } = require('node:fs');
const { tmpdir } = require('node:os');
const { join } = require('node:path');

module.exports = () => {
  const folder = mkdtempSync(join(tmpdir(), 'n64-pack-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  execSync(`npm pack --ignore-scripts --pack-destination "${folder}"`, {
    cwd: join(__dirname, '../..'),
    stdio: 'pipe',
  });
  process.env.N64_AUDIO_TARBALL = join(folder, readdirSync(folder)[0]);
};
