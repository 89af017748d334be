// Makes the checkout its own installed plugin, so that `nx build audio` builds the example with it.
import { existsSync, symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const link = `${root}node_modules/nx-n64-audio`;
if (!existsSync(link)) symlinkSync(process.platform === 'win32' ? root : '..', link, 'junction');
