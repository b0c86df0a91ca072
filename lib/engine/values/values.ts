export { Builder } from './builder.js';
