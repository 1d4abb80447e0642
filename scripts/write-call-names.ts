import { writeFileSync } from 'node:fs';
import { callNamesPage } from './call-names';

writeFileSync('docs/call-names.md', callNamesPage());
