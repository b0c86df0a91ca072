// Grammars from text, for both builds of the library.
import * as notation from '../../dist/notation.js';
import { str } from './sprig.js';

/** The released library reads no notation. But a grammar is data, so it can run the one that this build has read. */
export const fromPeg = (text) => new (str('').constructor)(notation.fromPeg(text, { predicates: 'ignore' }).node);
