// Compiles dist/ alone. `atrium build` does the console as well.
import { ensureBundled } from './bundle.mjs';

await ensureBundled();
