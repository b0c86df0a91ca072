export { made } from '../text/recipe.js';
