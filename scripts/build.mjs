// Builds dist/: the ES modules, their CommonJS twin, the declarations and the playground's page.
import { commonJs } from './build/commonjs.mjs';
import { declarations } from './build/declarations.mjs';
import { esModules } from './build/es-modules.mjs';
import { playground } from './build/playground.mjs';
import { replaceFolder } from './build/replace-folder.mjs';

/** The public entries. Each is lib/NAME.ts, and has its line in the `exports` of package.json. */
const ENTRIES = ['index', 'tools', 'testing', 'notation'];

const parts = await Promise.all([esModules(ENTRIES), commonJs(ENTRIES), playground(), declarations(ENTRIES)]);
replaceFolder('dist', parts.flat());
