export { spanOf } from '../places/stamps.js';
