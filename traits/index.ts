export { Expresses } from './expresses.js';
