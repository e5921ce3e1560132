// npm run build
import { main } from './lib/process.js';
import { buildSite } from './lib/site.js';

await main(buildSite);
