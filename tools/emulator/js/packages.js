// npm's packages are installed in the user's cache, whose path is this process's argument.
import { createRequire } from 'node:module';
import { join } from 'node:path';

const require = createRequire(join(process.argv[2], 'package.json'));

export const rp2040js = require('rp2040js');

/** One file of rp2350js, whose index offers few of its parts. */
export const rp2350js = (file) =>
  require(join(process.argv[2], 'node_modules/rp2350js/dist/cjs', `${file}.js`));
